// Lights up the subviews of the part of an explanation that has the pointer or the focus.
import { shape } from "./dom.js";
import { scaleOf } from "./scale.js";

export function lightSubviews(root) {
  function light(part) {
    root.querySelectorAll(".subview").forEach((old) => old.remove());
    root.querySelector(".lit")?.classList.remove("lit");
    const svg = root.querySelector("svg[data-picture=road]");
    if (!part) return;
    part.classList.add("lit");
    if (part.dataset.says) root.querySelector(".pointed").textContent = part.dataset.says;
    if (!svg) return;
    const { x, y, laneHeight } = scaleOf(svg);
    for (const [low, high, from, to] of JSON.parse(part.dataset.subviews)) {
      // A subview can have no length or no lanes, and must still be seen.
      const width = Math.max(2, x(to) - x(from));
      const height = Math.max(2, (high - low + 1) * laneHeight);
      svg.append(shape("rect", { class: "subview", x: x(from), y: y(high), width, height }));
    }
  }

  const point = ({ target }) =>
    light(
      target.matches(".formula") && target === document.activeElement
        ? target.firstElementChild
        : target.closest("[data-subviews]"),
    );
  root.addEventListener("pointerover", point);
  root.addEventListener("focusin", point);
  root.addEventListener("pointerleave", () => light(null));
  root.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || !event.target.matches(".formula")) return;
    event.preventDefault();
    const parts = [...event.target.querySelectorAll("span")];
    const now = parts.findIndex((part) => part.classList.contains("lit"));
    light(parts.at((now + direction) % parts.length));
  });
}
