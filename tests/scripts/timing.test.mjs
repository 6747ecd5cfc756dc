import assert from "node:assert/strict";
import { test } from "node:test";

import { dips } from "../../assets/viewer/motion/timing.mjs";

function text(from, to, more = {}) {
  const at = ([x, y]) => ({ kind: "text", role: "element", box: [x, y, x + 40, y + 16], ...more });
  return [at(from), at(to)];
}

test("a name that stays steps aside just while a traveller passes over it", () => {
  const [stayer, traveller] = [text([200, 0], [200, 0]), text([0, 0], [400, 0])];
  const hidden = dips([stayer, traveller, text([200, 17], [200, 17])]);
  assert.deepEqual([...hidden.keys()], [stayer[0]]);
  const [from, to] = hidden.get(stayer[0]);
  assert.ok(0.4 < from && from < 0.5 && 0.5 < to && to < 0.6);
});

test("a pin neither gives way, nor hides the name that it travels with", () => {
  const pin = text([0, 0], [10, 0], { role: "pinned-element" });
  const other = text([300, 0], [-300, 0]);
  assert.deepEqual([...dips([other, pin]).keys()], [other[0]]);
  assert.equal(dips([text([0, 0], [10, 0]), pin]).size, 0);
});

test("a name that goes and one that takes its place are never there together", () => {
  const fading = (fade) => text([0, 0], [0, 0], { fade });
  assert.equal(dips([fading("out"), fading("in")]).size, 0);
});
