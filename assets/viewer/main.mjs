// Hands the classic scripts what they use of the viewer's modules.

import { R } from "./host/classic.mjs";
import { installPlugins } from "./host/plugins.mjs";

Object.assign(R, { installPlugins });
