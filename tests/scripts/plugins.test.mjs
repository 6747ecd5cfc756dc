import assert from "node:assert/strict";
import { test } from "node:test";

import { installPlugins, plugIn } from "../../assets/viewer/host/plugins.mjs";

test("plugins get the viewer in the order in which they were added", () => {
  plugIn((viewer) => viewer.layers.push("first"));
  plugIn((viewer) => viewer.layers.push("second"));
  const viewer = { layers: [] };
  installPlugins(viewer);
  assert.deepEqual(viewer.layers, ["first", "second"]);
});
