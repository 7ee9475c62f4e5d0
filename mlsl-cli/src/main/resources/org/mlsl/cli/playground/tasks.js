// The list of tasks. Evals come with their verdicts; the others are run, one at a time.
import { button, element } from "../report/dom.js";
import { ask, coalesced } from "./api.js";

export class Tasks {
  /** `choose` is called for a click on a task, and `changed` when a run starts or ends. */
  constructor({ choose, changed }) {
    Object.assign(this, { choose, changed, tasks: [], selected: 1, queue: [] });
    this.list = document.getElementById("tasks");
    this.all = document.getElementById("run-all");
    this.all.addEventListener("click", () =>
      this.busy
        ? this.cancel(this.tasks)
        : this.run(this.tasks.filter(({ kind }) => kind !== "eval")),
    );
    this.drain = coalesced(async () => {
      while (this.queue.length > 0) await this.runNext();
    });
    addEventListener("pagehide", () => this.cancel(this.tasks));
  }

  get current() {
    return this.tasks[this.selected - 1];
  }

  get busy() {
    return this.tasks.some(({ activity }) => activity);
  }

  /** A verdict belongs to one text, so a new text ends the runs and drops their results. */
  show(text, tasks) {
    if (text !== this.text) {
      this.cancel(this.tasks);
      this.text = text;
      this.tasks = tasks.map((task, i) => ({ ...task, number: i + 1 }));
    }
    tasks.forEach((task, i) => Object.assign(this.tasks[i], task));
    this.render();
  }

  run(tasks) {
    for (const task of tasks.filter(({ activity }) => !activity)) {
      task.activity = "waiting";
      this.queue.push(task);
    }
    this.render();
    this.drain();
  }

  cancel(tasks) {
    this.queue = this.queue.filter((task) => !tasks.includes(task));
    for (const task of tasks) {
      // If the server is gone, the run's own request says so.
      if (task.activity === "running") ask("cancel", { id: task.id }).catch(() => {});
      else task.activity = null;
    }
    this.render();
  }

  async runNext() {
    const task = this.queue.shift();
    Object.assign(task, { activity: "running", id: crypto.randomUUID(), failure: null });
    this.render();
    this.changed(task);
    try {
      const answer = await ask("run", { text: this.text, task: task.number, id: task.id });
      Object.assign(task, answer.cancelled ? { failure: "The task was cancelled." } : answer);
    } catch (error) {
      Object.assign(task, { verdict: "unknown", unexpected: false, failure: error.message });
    }
    task.activity = null;
    this.render();
    this.changed(task);
  }

  render() {
    const buttons = () => [...this.list.querySelectorAll("button")];
    const focused = buttons().indexOf(document.activeElement);
    this.list.replaceChildren(...this.tasks.map((task) => this.row(task)));
    buttons()[focused]?.focus();
    this.all.textContent = this.busy ? "Cancel all" : "Run all";
    this.all.disabled = this.tasks.every(({ kind }) => kind === "eval");
  }

  row(task) {
    const word = task.activity ?? task.verdict ?? "not run";
    const row = element(
      "li",
      { "aria-current": task === this.current },
      element("span", { class: "verdict", "data-verdict": word }, word),
      button(task.task, () => this.choose(task), { class: "task", title: `Line ${task.line}` }),
    );
    if (task.caveat) row.append(element("span", { class: "caveat" }, task.caveat));
    if (task.answer && task.kind === "check")
      row.append(element("span", { class: "answer" }, task.answer));
    if (task.unexpected)
      row.append(element("span", { class: "unexpected" }, `expected ${task.expected}`));
    const toggle = () => {
      if (task.activity) this.cancel([task]);
      else this.run([task]);
      this.choose(task);
    };
    if (task.kind !== "eval")
      row.append(button(task.activity ? "Cancel" : "Run", toggle, { class: "run" }));
    return row;
  }
}
