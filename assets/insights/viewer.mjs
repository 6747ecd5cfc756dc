// Adds the Insights tab to every viewer.

import "../timeline/viewer.mjs"; // first, as its tab stands in for the Overview
import { plugIn } from "../viewer/host/plugins.mjs";
import { InsightsTab } from "./tab.mjs";

plugIn((viewer) => viewer.addTab("insights", new InsightsTab(viewer)));
