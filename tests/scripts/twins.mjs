// Reads a question as JSON, and writes the answers of the viewer's twins of Python functions.

import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const VIEWER = new URL("../../assets/viewer/", import.meta.url);

globalThis.window = globalThis;
for (const name of ["geometry.js", "palette.js", "morph.js"]) {
  runInThisContext(readFileSync(new URL(name, VIEWER), "utf8"));
}
const R = Object.assign(globalThis.RectEuler, { withRiders: (pairs) => pairs });
const [wording, { eventsBetween }, { wayAt }, { between }] = await Promise.all(
  ["changes/wording", "changes/events", "motion/timing", "motion/travel"].map(
    (name) => import(new URL(`${name}.mjs`, VIEWER)),
  ),
);

const TWINS = {
  ...wording,
  eased: wayAt,
  events: eventsBetween,
  paint: (style, paint) => new R.Palette(new Map(), style).css(paint),
  morph: (before, after, way) =>
    R.pairs(before.map(R.boxed), after.map(R.boxed))
      .filter(([mark]) => !mark.fade)
      .map((pair) => between(pair, way)),
};

const [twin, calls] = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(calls.map((call) => TWINS[twin](...call))));
