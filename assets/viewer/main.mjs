// Hands the classic scripts what they use of the viewer's modules.

import { ChangeList } from "./changes/list.mjs";
import { keyOf } from "./changes/moves.mjs";
import { stepBetween } from "./changes/step.mjs";
import { percent } from "./changes/wording.mjs";
import { draw } from "./drawing/svg.mjs";
import { fontLoaded } from "./drawing/text.mjs";
import { R } from "./host/classic.mjs";
import { installPlugins } from "./host/plugins.mjs";
import { withRiders } from "./motion/riders.mjs";
import { travel } from "./motion/travel.mjs";
import { Margins } from "./notes/margins.mjs";
import { writeTicks } from "./notes/ticks.mjs";
import { markOfElement } from "./story/leaders.mjs";
import { readable } from "./tiles/fitting.mjs";
import { cellsOf, gridFor, sheetOf } from "./tiles/grid.mjs";
import { heading } from "./tiles/heading.mjs";
import { drawnTile } from "./tiles/shown.mjs";
import { single } from "./tiles/single.mjs";

Object.assign(R, {
  ChangeList,
  Margins,
  cellsOf,
  draw,
  drawnTile,
  fontLoaded,
  gridFor,
  heading,
  installPlugins,
  keyOf,
  markOfElement,
  percent,
  readable,
  sheetOf,
  single,
  stepBetween,
  travel,
  withRiders,
  writeTicks,
});
