// What the app's frame adds to the viewer.

import { plugIn } from "../viewer/host/plugins.mjs";
import { installFocus } from "./focus.mjs";
import { installHistory } from "./history.mjs";

plugIn(installFocus);
plugIn(installHistory);
