// Placing a set by hand: drag its label past another set, or say it on the pinned set's card.

/** @import { Box, Frame, Mark, Point, Stage, Viewer, Wish } from "../host/types.js" */

import { R } from "../host/classic.mjs";

const LEAST_DRAG = 12; // pixels
/** @type {Wish["relation"][][]} By axis, and then by direction. */
const RELATIONS = [
  ["left of", "right of"],
  ["above", "below"],
];

/** @param {Viewer} viewer */
export const takesWishes = ({ onWish, series }) => Boolean(onWish) && series.facts.places;

/** @type {(set: string, relation: Wish["relation"], other: string) => Wish} */
const wishOf = (set, relation, other) => ({
  set,
  relation,
  other,
  text: `${set} ${relation} ${other}`,
});

/**
 * The set that a drag has passed along its main axis: of those passed, the nearest to the pointer.
 * @type {(frame: Frame, label: Mark, from: Point, to: Point) => { wish: Wish, box: Box } | undefined}
 */
export function wishAt(frame, label, from, to) {
  const [set] = label.sets;
  const bodies = frame.marks.filter((mark) => mark.role === "set" && mark.rings);
  const own = bodies.find(
    (mark) => mark.sets[0] === set && R.holds(R.grown(mark.box, 1), R.centre(label.box)),
  );
  if (!own) return undefined;
  const way = [to[0] - from[0], to[1] - from[1]];
  const axis = Math.abs(way[0]) >= Math.abs(way[1]) ? 0 : 1;
  const [start, direction] = [R.centre(own.box)[axis], Math.sign(way[axis])];
  const labels = frame.marks.filter((mark) => mark.role === "label");
  const passed = bodies.flatMap(({ sets: [other], box }) => {
    const its = labels.find((mark) => mark.sets[0] === other && R.meet(mark.box, box));
    if (other === set || !its) return [];
    /** @type {(first: number, place: number) => boolean} */
    const passes = (first, place) =>
      direction * (place - first) >= 0 && direction * (first + way[axis] - place) > 0;
    // Either the label has passed the other's label, or the set, moved so far, would pass the other.
    const [name, middle] = [R.centre(its.box), R.centre(box)];
    const distances = [
      passes(from[axis], name[axis]) && Math.hypot(name[0] - to[0], name[1] - to[1]),
      passes(start, middle[axis]) && Math.hypot(middle[0] - to[0], middle[1] - to[1]),
    ].filter((distance) => distance !== false);
    return distances.length ? [{ other, box, distance: Math.min(...distances) }] : [];
  });
  const [nearest] = passed.sort((a, b) => a.distance - b.distance);
  return (
    nearest && {
      wish: wishOf(set, RELATIONS[axis][Number(direction > 0)], nearest.other),
      box: nearest.box,
    }
  );
}

/**
 * A drag that starts on a set's label, if the viewer takes wishes.
 * @param {Stage} stage
 * @param {PointerEvent} press
 * @returns {{ move(event: PointerEvent): void, end(dropped: boolean): void } | undefined}
 */
export function labelDrag(stage, press) {
  const { viewer } = stage;
  if (!takesWishes(viewer) || stage.embedded || press.pointerType === "touch") return undefined;
  const { mark: label, frame } = viewer.pointing.find(stage, press);
  if (label?.role !== "label" || !frame) return undefined;
  const from = stage.pointAt(press);
  /** @type {Wish | undefined} */
  let wish;
  return {
    move(event) {
      const to = stage.pointAt(event);
      const far =
        Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG;
      const found = far ? wishAt(frame, label, from, to) : undefined;
      wish = found?.wish;
      /** @type {(box: Box, set: string, wash: number) => Mark} */
      const outline = (box, set, wash) =>
        R.boxed({
          kind: "shape",
          rings: R.rectangle(box),
          stroke: [set, "solid"],
          fill: [set, "solid"],
          wash,
          pixels: 2,
        });
      const ghost = outline(
        R.shifted(label.box, to[0] - from[0], to[1] - from[1]),
        label.sets[0],
        0.4,
      );
      const shapes = [ghost, ...(found ? [outline(found.box, found.wish.other, 0.1)] : [])];
      stage.glow((each) => (each === frame ? shapes : []));
      const { series } = viewer;
      const words =
        wish && `${series.label(wish.set)} ${wish.relation} ${series.label(wish.other)}`;
      viewer.pointing.say(words ? `Put ${words}` : "Drag it past another set", event);
    },
    end(dropped) {
      stage.glow(null);
      viewer.pointing.say("");
      if (dropped && wish) viewer.onWish?.(wish);
    },
  };
}

/** @type {(viewer: Viewer, frame: Frame, set: string) => HTMLElement | false} */
export function moveControl(viewer, frame, set) {
  const others = [...viewer.series.colours.keys()].filter(
    (each) => each !== set && frame.sizeOf(each),
  );
  if (!takesWishes(viewer) || !others.length) return false;
  const open = () => {
    const relation = R.html(
      "select",
      { "aria-label": "Where" },
      RELATIONS.flat().map((each) => new Option(each)),
    );
    const other = R.html(
      "select",
      { "aria-label": "Other set" },
      others.map((each) => new Option(each, each)),
    );
    const onsubmit = () =>
      viewer.onWish?.(wishOf(set, RELATIONS.flat()[relation.selectedIndex], other.value));
    const button = R.html("button", { class: "action-button" }, "Move it there");
    const form = R.html(
      "form",
      { method: "dialog", onsubmit },
      relation,
      other,
      R.html("footer", {}, button),
    );
    R.openDialog("wish-editor", `Put ${set}`, form);
    relation.focus();
  };
  return R.html("button", { type: "button", class: "text-button", onclick: open }, "Move…");
}
