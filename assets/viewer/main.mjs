// Hands the classic scripts what they use of the viewer's modules.

import { ChangeList } from "./changes/list.mjs";
import { keyOf } from "./changes/moves.mjs";
import { stepBetween } from "./changes/step.mjs";
import { percent } from "./changes/wording.mjs";
import { R } from "./host/classic.mjs";
import { installPlugins } from "./host/plugins.mjs";
import { heading, headingHeight } from "./legible/heading.mjs";
import { aroundBlanks, shownMarks } from "./legible/shown.mjs";
import { fontLoaded } from "./legible/text.mjs";
import { withRiders } from "./motion/riders.mjs";
import { travel } from "./motion/travel.mjs";
import { Margins } from "./notes/margins.mjs";
import { writeTicks } from "./notes/ticks.mjs";

Object.assign(R, {
  ChangeList,
  Margins,
  aroundBlanks,
  fontLoaded,
  heading,
  headingHeight,
  installPlugins,
  keyOf,
  percent,
  shownMarks,
  stepBetween,
  travel,
  withRiders,
  writeTicks,
});
