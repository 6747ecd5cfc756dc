import assert from "node:assert/strict";
import { test } from "node:test";

import { mergeFault, rowsOf, withMerge, withoutMerge } from "../../assets/shell/set-choice.mjs";

const AUTOMATIC = { sets: null, merge: null };
const SIZES = [
  ["Club 10", 5],
  ["Café club", 9],
  ["Club 2", 7],
  ["constructor", 1],
];
const names = (...given) => rowsOf(SIZES, ...given).map((row) => row.name);

test("sets are sorted by size, by name with numbers as numbers, or left in order", () => {
  assert.deepEqual(names(AUTOMATIC, "club", "size"), ["Café club", "Club 2", "Club 10"]);
  assert.deepEqual(names(AUTOMATIC, "club", "name"), ["Café club", "Club 2", "Club 10"]);
  assert.deepEqual(names(AUTOMATIC, "club", "data"), ["Club 10", "Café club", "Club 2"]);
});

test("search ignores case, accents and the order of words, and finds a merged set's parts", () => {
  assert.deepEqual(names(AUTOMATIC, "CLUB cafe", "size"), ["Café club"]);
  assert.deepEqual(names({ sets: null, merge: { "Club 2": ["Go"] } }, "go", "size"), ["Club 2"]);
  assert.deepEqual(rowsOf(SIZES, { sets: null, merge: {} }, "constr", "size")[0].parts, []);
});

test("a merged set is drawn, whether or not its parts were", () => {
  assert.equal(withMerge(AUTOMATIC, ["A", "B"], "N", ["A", "C"]).sets, null);
  assert.deepEqual(withMerge(AUTOMATIC, ["A", "B"], "N", ["C"]).sets, ["C", "N"]);
  const chosen = { sets: ["A", "C"], merge: null };
  assert.deepEqual(withMerge(chosen, ["A", "B"], "N", chosen.sets).sets, ["C", "N"]);
});

test("merging a merged set names the data's own sets, and undoing gives them back", () => {
  const twice = withMerge({ sets: ["N"], merge: { N: ["A", "B"] } }, ["N", "C"], "M", ["N"]);
  assert.deepEqual(twice, { sets: ["M"], merge: { M: ["A", "B", "C"] } });
  assert.deepEqual(withoutMerge(twice, "M"), { sets: ["A", "B", "C"], merge: null });
});

test("a merge needs sets and a name that no other set has", () => {
  assert.match(mergeFault([], "N", ["A"]), /Tick the sets/);
  assert.match(mergeFault(["A"], "", ["A"]), /a name/);
  assert.match(mergeFault(["A"], "B", ["A", "B"]), /“B” already/);
  assert.equal(mergeFault(["A", "B"], "B", ["A", "B"]), "");
});
