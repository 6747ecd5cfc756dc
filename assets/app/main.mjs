// The last module of the app.

import { R } from "../viewer/host/classic.mjs";

R.start();
