// What the app keeps of the author's hand. The gestures are the viewer's.

import { plugIn } from "../viewer/host/plugins.mjs";
import { Undo } from "./undo.mjs";
import { installWishes } from "./wishes.mjs";
import { installWords } from "./words.mjs";

plugIn((viewer) => {
  const undo = new Undo();
  installWords(viewer, undo);
  installWishes(viewer, undo);
});
