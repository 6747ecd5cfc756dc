// The upload form.

import { installGestures } from "./gestures.mjs";
import { installIntake } from "./intake.mjs";

installIntake();
installGestures();
