import assert from "node:assert/strict";
import { test } from "node:test";

globalThis.window = globalThis;
for (const script of ["geometry", "detail", "emphasis"]) {
  await import(`../../assets/viewer/${script}.js`);
}
const { markNames } = await import("../../assets/viewer/changes/names.mjs");

/** Names in one column, each with its comma. */
function list(names) {
  const text = (key, role, x, y, elements) =>
    globalThis.RectEuler.boxed({
      ...{ kind: "text", key, role, elements, sets: [], text: key, anchor: "start" },
      ...{ at: [x, y], size: 13, width: role === "note" ? 4 : 40 },
    });
  return names.flatMap((name, row) => [
    text(`element:${name}`, "element", 0, 20 * row, [name]),
    text(`note:comma:${name}`, "note", 40, 20 * row, []),
  ]);
}

const commas = (marks) => marks.filter(({ key }) => key?.startsWith("note:comma:")).length;
const tints = (marks) => marks.filter(({ key }) => key?.startsWith("left:element:")).length;

test("a name in a list ends in its comma or in its badge, however many have changed", () => {
  for (const changed of [1, 1600]) {
    const names = Array.from({ length: changed + 2 }, (_, i) => `n${i}`);
    const kindOf = new Map(names.slice(2).map((name) => [name, "left"]));
    const marks = markNames(list(names), kindOf, 1);
    assert.ok(tints(marks) > 0);
    assert.equal(commas(marks) + tints(marks), names.length);
  }
});
