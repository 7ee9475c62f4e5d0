// Where positions and lanes lie in the picture of a road; see docs/pictures.md.

export function scaleOf(svg) {
  const [from, to, left, right, top, lanes, laneHeight] = "from to left right top lanes laneHeight"
    .split(" ")
    .map((name) => Number(svg.dataset[name]));
  const unit = (right - left) / (to - from);
  return {
    from,
    to,
    unit,
    laneHeight,
    x: (position) => left + (Math.min(Math.max(position, from), to) - from) * unit,
    y: (lane) => top + (lanes - 1 - lane) * laneHeight,
  };
}
