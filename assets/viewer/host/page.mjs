// The last module of the exported page.

import { R } from "./classic.mjs";

R.viewer = R.openSavedPage();
