// Reads pairs of frames as JSON, and writes what the viewer says changed between each.

import { readFileSync } from "node:fs";

import { moves, sentence } from "../../assets/viewer/changes/moves.mjs";

const pairs = JSON.parse(readFileSync(0, "utf8"));
const told = pairs.map(([before, after]) => moves(before, after).map((move) => sentence(move)));
console.log(JSON.stringify(told));
