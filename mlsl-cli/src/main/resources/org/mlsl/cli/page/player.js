// Steps through the states that Player.java has worked out.
import { markAutomaton } from "./automata.js";
import { button, element } from "./dom.js";

const PLAY_MILLISECONDS = 900;

/** Keeps a line from breaking within an assignment. */
const unbroken = (text) => text.replace(/ (:=|[-+*/%]) /g, "\u00a0$1\u2060\u00a0");

class Player {
  constructor(root) {
    this.root = root;
    this.run = JSON.parse(root.querySelector("script").textContent);
    this.last = this.run.frames.length - 1;
    this.round = 1;
    this.road = element("div", { class: "road" });
    this.table = element("table", { class: "instances" });
    this.status = element("p", { class: "status", "aria-live": "polite" });
    this.steps = element(
      "ol",
      { class: "steps" },
      ...this.run.frames.map((frame, i) => this.row(frame, i)),
    );
    const byHand = root.classList.contains("by-hand");
    root.prepend(
      element("div", { class: "transport" }, ...(byHand ? [] : this.controls()), this.status),
      element(
        "div",
        { class: "stage" },
        element(
          "div",
          { class: "scene" },
          this.road,
          ...(byHand ? [this.table, this.steps] : [this.steps, this.table]),
        ),
        root.querySelector(".diagrams"),
      ),
    );
    this.show(byHand ? this.last : 0);
  }

  row(frame, index) {
    const { loop, texts } = this.run;
    const skipped = frame.skipped > 0 ? `(${frame.skipped} steps are left out)\n` : "";
    return element(
      "li",
      { class: loop >= 0 && index > loop ? "in-loop" : "", "data-frame": index },
      element("span", { class: "number" }, frame.state),
      element("span", { class: "what" }, skipped + unbroken(texts[frame.step])),
      element("span", { class: "time" }, `time ${frame.time}`),
      index === loop
        ? element("span", { class: "loop-start" }, "↻ The steps below repeat for ever")
        : "",
    );
  }

  controls() {
    this.slider = element("input", {
      type: "range",
      min: 0,
      max: this.last,
      "aria-label": "State",
    });
    this.slider.addEventListener("input", () => this.jump(Number(this.slider.value)));
    this.play = button("Play", () => (this.timer ? this.pause() : this.start()), {
      class: "play primary",
    });
    const back = () => this.jump(Math.max(0, this.index - 1));
    const forth = () => {
      this.pause();
      this.advance();
    };
    const keys = {
      ArrowLeft: back,
      ArrowRight: forth,
      Home: () => this.jump(0),
      End: () => this.jump(this.last),
    };
    this.root.tabIndex = 0;
    this.root.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.target === this.slider || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    this.root.addEventListener("click", ({ target }) => {
      const { frame, state } = target.closest("[data-frame], [data-state]")?.dataset ?? {};
      if (frame) this.jump(Number(frame));
      if (state) this.jump(this.run.frames.findIndex((known) => known.state >= Number(state)));
    });
    return [
      button("Start", keys.Home),
      button("Back", back),
      this.play,
      button("Next", forth, { class: "next" }),
      this.slider,
    ];
  }

  start() {
    if (this.index === this.last && this.run.loop < 0) this.show(0);
    this.play.textContent = "Pause";
    this.timer = setInterval(
      () => (this.root.offsetParent && this.advance()) || this.pause(),
      PLAY_MILLISECONDS,
    );
  }

  pause() {
    this.timer = clearInterval(this.timer);
    this.play.textContent = "Play";
  }

  jump(index) {
    this.pause();
    this.round = 1;
    this.show(index);
  }

  /** Tells whether there was a next state. */
  advance() {
    const repeats = this.index === this.last;
    if (repeats && this.run.loop < 0) return false;
    if (repeats) this.round++;
    this.show((repeats ? this.run.loop : this.index) + 1);
    return true;
  }

  show(index) {
    const { frames, texts, roads } = this.run;
    const frame = frames[index];
    this.index = index;
    this.root.dataset.current = frame.state;
    if (this.slider) this.slider.value = index;
    this.road.innerHTML = roads[frame.road].map((line) => texts[line]).join("");
    this.showStatus(frame);
    this.showInstances(frame);
    this.steps.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = this.steps.children[index];
    row.setAttribute("aria-current", "step");
    this.steps.scrollTop = row.offsetTop - (this.steps.clientHeight - row.offsetHeight) / 2;
    for (const column of this.root.querySelectorAll(".timeline [data-state]")) {
      column.dataset.marked = Number(column.dataset.state) === frame.state;
    }
  }

  showStatus(frame) {
    const { frames, loop, ending } = this.run;
    // A later round repeats the edges, but its clocks may differ from those of the first.
    const round = this.round > 1 ? `loop, round ${this.round} (times of round 1)` : "in the loop";
    this.status.replaceChildren(
      element(
        "strong",
        {},
        `State ${frame.state} of ${frames[this.last].state}, time ${frame.time}`,
      ),
    );
    if (loop >= 0 && this.index >= loop)
      this.status.append(element("span", { class: "loop" }, round));
    if (this.slider && this.index === this.last) this.status.append(ending);
  }

  showInstances(frame) {
    const { texts } = this.run;
    const taken = new Map(frame.moves);
    const instances = this.run.instances.map((instance, i) => ({
      ...instance,
      location: texts[frame.locations[i]],
      values: texts[frame.values[i]],
      edge: taken.get(i),
    }));
    const globals = texts[frame.globals]
      ? [{ name: "global", location: "", values: texts[frame.globals] }]
      : [];
    this.table.replaceChildren(
      ...[...instances, ...globals].map(({ name, location, values, edge }) =>
        element(
          "tr",
          { class: edge === undefined ? "" : "moved" },
          element("th", { scope: "row" }, name),
          location ? element("td", {}, location) : "",
          element("td", { colspan: location ? 1 : 2 }, values.replaceAll(" = ", "\u00a0=\u00a0")),
        ),
      ),
    );
    this.root.querySelectorAll(".diagram").forEach((figure, i) =>
      markAutomaton(
        figure,
        instances.filter(({ diagram }) => diagram === i),
      ),
    );
  }
}

export function startPlayers(root) {
  root.querySelectorAll(".player").forEach((player) => new Player(player));
}
