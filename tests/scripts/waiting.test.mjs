import assert from "node:assert/strict";
import { test } from "node:test";

import { Waiting } from "../../assets/tasks/waiting.mjs";

/** A server at which each request needs the task of its body's `input`. */
function bench() {
  const [done, cancelled, shown] = [new Set(), [], []];
  const send = async (url, { method, body } = {}) => {
    const id = url.split("/")[1];
    if (method === "DELETE") cancelled.push(id);
    if (id) return Response.json({ state: done.has(id) ? "done" : "running", fraction: 0.5 });
    const { input } = JSON.parse(body);
    if (done.has(input)) return Response.json(`result of ${input}`);
    return Response.json({ task: input, doing: "Reading" }, { status: 202 });
  };
  const waiting = new Waiting(send, (tasks) => shown.push(tasks.map((task) => task.id).join()));
  const call = (output, input) =>
    waiting.fetch("_dash-update-component", { body: JSON.stringify({ output, input }) });
  const until = async (ids) => {
    while (shown.at(-1) !== ids) await new Promise((resolve) => setTimeout(resolve, 5));
  };
  return { waiting, call, until, done, cancelled, shown };
}

test("a request is sent again when its task is done", async () => {
  const { call, until, done, shown } = bench();
  const answer = call("preview", "a");
  await until("a");
  done.add("a");
  assert.equal(await (await answer).json(), "result of a");
  assert.equal(shown.at(-1), "");
});

test("a newer call of a callback cancels the older one's task, unless another needs it", async () => {
  const { waiting, call, until, cancelled } = bench();
  const older = [call("preview", "a"), call("verdict", "a")];
  await until("a,a");
  const newer = [call("preview", "b")];
  assert.equal((await older[0]).status, 204);
  assert.deepEqual(cancelled, []);
  newer.push(call("verdict", "b"));
  assert.equal((await older[1]).status, 204);
  assert.deepEqual(cancelled, ["a"]);
  waiting.stopAll();
  for (const answer of newer) assert.equal((await answer).status, 204);
  assert.deepEqual(cancelled, ["a", "b"]);
});
