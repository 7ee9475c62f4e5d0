// Marks a state on the diagrams: a token for each instance in its location, and the edges just taken.
import { shape } from "./dom.js";

const TOKEN_HEIGHT = 24;
const MOST_TOKENS = 3;

/** A crowd shows those that just moved, and a count of the rest; the table has them all. */
function fewOf(tokens) {
  if (tokens.length <= MOST_TOKENS) return tokens;
  const shown = [...tokens].sort((one, other) => other.moved - one.moved).slice(0, MOST_TOKENS - 1);
  return [...shown, { label: `+${tokens.length - shown.length}`, moved: false }];
}

function putTokens(svg, box, tokens) {
  let x = box.x.baseVal.value - TOKEN_HEIGHT / 2;
  const y = box.y.baseVal.value - TOKEN_HEIGHT + 6;
  for (const { label, moved } of fewOf(tokens)) {
    const width = Math.max(TOKEN_HEIGHT, 11 * label.length + 8);
    svg.append(
      shape(
        "g",
        { class: moved ? "token moved" : "token", transform: `translate(${x} ${y})` },
        shape("rect", { width, height: TOKEN_HEIGHT, rx: TOKEN_HEIGHT / 2 }),
        shape("text", { x: width / 2, y: 17.5 }, label),
      ),
    );
    x += width + 2;
  }
}

/** Each of `instances` has a `token`, a `location`, and the `edge` that it just took, if any. */
export function markAutomaton(figure, instances) {
  const svg = figure.querySelector("svg");
  if (!svg) return;
  svg.querySelectorAll(".token").forEach((token) => token.remove());
  for (const edge of svg.querySelectorAll("[data-edge]")) {
    edge.dataset.marked = instances.some((instance) => instance.edge === Number(edge.dataset.edge));
  }
  for (const location of svg.querySelectorAll("[data-location]")) {
    const here = instances.filter((instance) => instance.location === location.dataset.location);
    location.dataset.marked = here.length > 0;
    const tokens = here.map(({ token, edge }) => ({
      label: token || "●",
      moved: edge !== undefined,
    }));
    putTokens(svg, location.querySelector("rect"), tokens);
  }
}
