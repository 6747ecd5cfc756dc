// The card that shows a task's progress, with its Stop button.

/** @import { Task } from "./waiting.mjs" */

/** @type {Record<string, string>} */
const STATES = {
  queued: "Waiting for a turn",
  unreachable: "The server does not answer. This carries on when it is back.",
};

const words = Object.assign(document.createElement("span"), { role: "status" });
const bar = Object.assign(document.createElement("progress"), { max: 1, ariaLabel: "Progress" });
const button = Object.assign(document.createElement("button"), {
  type: "button",
  className: "btn btn-light btn-sm",
  textContent: "Stop",
});
const card = Object.assign(document.createElement("div"), { id: "task-card" });
card.append(words, bar, button);

/**
 * @param {Task[]} tasks
 * @param {() => void} stop
 */
export function showTasks(tasks, stop) {
  const task = tasks.find(({ state }) => state === "running") ?? tasks[0];
  if (!task) return card.remove();
  const detail = STATES[task.state] ?? task.message;
  const text = `${task.doing}… ${detail}`.trim();
  if (words.textContent !== text) words.textContent = text;
  if (task.fraction) bar.value = task.fraction;
  else bar.removeAttribute("value");
  button.onclick = stop;
  // A dialog keeps the keyboard's focus within itself.
  const place = document.querySelector(".modal.show") ?? document.body;
  if (card.parentNode !== place) place.append(card);
}
