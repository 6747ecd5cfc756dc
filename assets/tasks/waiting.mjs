// A request that needs a job is answered with 202 and a task. This follows the task, and at its
// end sends the request again. One that is stopped or outdated ends without a result.

const ACCEPTED = 202;
const NO_CONTENT = 204;
const NOT_FOUND = 404;
const CONFLICT = 409;
const FIRST_PAUSE_MS = 60;
const LONGEST_PAUSE_MS = 400;
const PAUSE_GROWTH = 1.3;
const UNFINISHED = ["queued", "running", "unreachable"];

/**
 * @typedef {object} Task
 * @property {string} id
 * @property {string} doing What the server calls the work, such as "Reading the file".
 * @property {string} state
 * @property {number} fraction
 * @property {string} message
 * @property {string | null} outputs Those of the Dash callback that waits for it.
 */

export class Waiting {
  /** @type {Set<Task>} */
  #tasks = new Set();
  #send;
  #show;

  /**
   * @param {typeof fetch} send
   * @param {(tasks: Task[]) => void} show
   */
  constructor(send, show) {
    this.#send = send;
    this.#show = show;
  }

  /** @type {typeof fetch} */
  fetch = async (resource, options) => {
    for (;;) {
      const response = await this.#send(resource, options);
      if (response.status !== ACCEPTED) return response;
      const { task: id, doing } = await response.json();
      const outputs = outputsOf(resource, options);
      const task = { id, doing, outputs, state: "running", fraction: 0, message: "" };
      const outdated = [...this.#tasks].filter((other) => outputs && other.outputs === outputs);
      this.#tasks.add(task);
      for (const other of outdated) this.#stop(other);
      if (await this.#follow(task)) continue;
      return outputs
        ? new Response(null, { status: NO_CONTENT }) // to Dash, "change nothing"
        : Response.json({ error: `${doing} was stopped.` }, { status: CONFLICT });
    }
  };

  stopAll() {
    for (const task of this.#tasks) this.#stop(task);
    this.#show([]);
  }

  /** @param {Task} task */
  #stop(task) {
    this.#tasks.delete(task);
    if ([...this.#tasks].some(({ id }) => id === task.id)) return;
    // If this is lost, the server drops the task once nobody asks for it.
    this.#send(`tasks/${task.id}`, { method: "DELETE" }).catch(() => {});
  }

  /**
   * Whether the task is still wanted at its end.
   * @param {Task} task
   */
  async #follow(task) {
    let pause = FIRST_PAUSE_MS;
    while (this.#tasks.has(task) && UNFINISHED.includes(task.state)) {
      this.#show([...this.#tasks]);
      await new Promise((resolve) => setTimeout(resolve, pause));
      pause = Math.min(pause * PAUSE_GROWTH, LONGEST_PAUSE_MS);
      if (this.#tasks.has(task)) Object.assign(task, await this.#status(task));
    }
    const wanted = this.#tasks.delete(task);
    this.#show([...this.#tasks]);
    return wanted;
  }

  /** @param {Task} task */
  async #status({ id }) {
    try {
      const response = await this.#send(`tasks/${id}`);
      if (response.ok) return await response.json();
      if (response.status === NOT_FOUND) return { state: "forgotten" };
    } catch {
      // The state below tells of it.
    }
    return { state: "unreachable" };
  }
}

/**
 * Dash has no use for a callback's answer once it has called that callback again.
 * @param {RequestInfo | URL} resource
 * @param {RequestInit | undefined} options
 */
function outputsOf(resource, options) {
  if (!String(resource).includes("_dash-update-component")) return null;
  const { output, outputs } = JSON.parse(String(options?.body));
  return JSON.stringify([output, outputs]);
}
