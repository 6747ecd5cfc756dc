// What the app's frame adds to the viewer.

import { plugIn } from "../viewer/host/plugins.mjs";
import { installAccess } from "./access.mjs";
import { installControls } from "./controls.mjs";
import { installFocus } from "./focus.mjs";
import { installForms } from "./forms.mjs";
import { installHistory } from "./history.mjs";
import { installReview } from "./review.mjs";
import { installSizes } from "./sizes.mjs";

plugIn(installForms);
plugIn(installControls);
plugIn(installFocus);
plugIn(installHistory);
plugIn(installReview);
plugIn(installSizes);
plugIn(installAccess);
