// Every request of the page may be answered with "a job is at it". Callers need not know.

import { R } from "../viewer/host/classic.mjs";
import { showTasks } from "./card.mjs";
import { Waiting } from "./waiting.mjs";

const waiting = new Waiting(R.fetchThroughOutages, (tasks) =>
  showTasks(tasks, () => waiting.stopAll()),
);
window.fetch = (resource, options) => waiting.fetch(resource, options);
