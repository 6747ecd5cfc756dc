// Hands the classic scripts what they use of the viewer's modules.

import { amountLines, colourOf, setChips, totalOf } from "./cards/amounts.mjs";
import { Lives } from "./cards/lives.mjs";
import { membersOfGroup, openMembers } from "./cards/members.mjs";
import { showPinCards } from "./cards/pins.mjs";
import { keyOf } from "./changes/events.mjs";
import { ChangeList } from "./changes/list.mjs";
import { stepBetween } from "./changes/step.mjs";
import { counted, percent } from "./changes/wording.mjs";
import { draw } from "./drawing/svg.mjs";
import { fontLoaded } from "./drawing/text.mjs";
import { R } from "./host/classic.mjs";
import { installPlugins } from "./host/plugins.mjs";
import { withRiders } from "./motion/riders.mjs";
import { travel } from "./motion/travel.mjs";
import { Margins } from "./notes/margins.mjs";
import { writeTicks } from "./notes/ticks.mjs";
import { markOfElement } from "./story/leaders.mjs";
import { leadersOf } from "./story/notes.mjs";
import { labelDrag, takesWishes } from "./story/wishes.mjs";
import { Words } from "./story/writing.mjs";
import { readable } from "./tiles/fitting.mjs";
import { cellsOf, gridFor, sheetOf } from "./tiles/grid.mjs";
import { heading } from "./tiles/heading.mjs";
import { drawnTile } from "./tiles/shown.mjs";
import { single } from "./tiles/single.mjs";

Object.assign(R, {
  ...{ amountLines, colourOf, Lives, membersOfGroup, openMembers, setChips, showPinCards, totalOf },
  ...{ ChangeList, counted, keyOf, percent, stepBetween },
  ...{ draw, fontLoaded, installPlugins, travel, withRiders },
  ...{ labelDrag, leadersOf, Margins, markOfElement, takesWishes, Words, writeTicks },
  ...{ cellsOf, drawnTile, gridFor, heading, readable, sheetOf, single },
});
