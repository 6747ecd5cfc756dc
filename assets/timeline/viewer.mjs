// Adds the Timeline tab to every viewer.

import { plugIn } from "../viewer/host/plugins.mjs";
import { TimelineTab } from "./tab.mjs";

plugIn((viewer) => {
  viewer.keep("rows", { parameter: "rows" });
  viewer.keep("maxRows", { parameter: "max_rows" });
  viewer.keep("order", { parameter: "order" });
  viewer.addTab("timeline", new TimelineTab(viewer));
});
