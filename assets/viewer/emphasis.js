// The extra marks that highlight what is hovered, pinned or changed.
((R) => {
  const INK = "#1f2933";
  const HOVER_YELLOW = "#ffc400";
  const ABOVE_SHAPES = 1e6; // a layer
  const HALO_PADDING = 0.13; // of a line's height, on its left and right
  const CIRCLE_VERTICES = 16;

  /** A shape that follows a mark's outline. `wash` is the opacity of its fill. */
  R.halo = (mark, role, scale, looks) => {
    const pad = HALO_PADDING * (mark.box[3] - mark.box[1]);
    const rings =
      mark.rings ??
      (mark.kind === "dot"
        ? R.circle(mark.at, mark.radius + 3 / scale, CIRCLE_VERTICES)
        : R.rectangle([mark.box[0] - pad, mark.box[1], mark.box[2] + pad, mark.box[3]]));
    const shape = { kind: "shape", key: `${role}:${mark.key}`, role, rings, open: mark.open };
    shape.of = mark.key;
    const fill = mark.open ? undefined : looks.fill;
    return R.boxed({ ...shape, layer: ABOVE_SHAPES, fixture: true, ...looks, fill });
  };

  const ofSet = (frame, role, set) =>
    frame.marks.filter((mark) => mark.role === role && mark.sets.includes(set));

  /** A set's outlines and, where the view has a dual, its vertex. */
  R.bodiesOf = (frame, set) => ofSet(frame, "set", set).filter((mark) => mark.kind !== "text");

  function setHalos(frame, set, role, scale, { colour, links }) {
    const members = [...ofSet(frame, "element", set), ...ofSet(frame, "more", set)];
    const halos = (marks, looks) => marks.map((mark) => R.halo(mark, role, scale, looks));
    return [
      ...halos(R.bodiesOf(frame, set), { stroke: colour, pixels: 3, fill: colour, wash: 0.04 }),
      ...halos(links ? ofSet(frame, "link", set) : [], { stroke: [set, "solid"], pixels: 3 }),
      ...halos(
        members.filter((m) => R.legible(m, scale)),
        { fill: colour, wash: 0.1 },
      ),
    ];
  }

  const outlines = (frame, sets, scale) =>
    sets.flatMap((set) =>
      R.bodiesOf(frame, set).map((m) =>
        R.halo(m, "hover", scale, { stroke: [set, "solid"], pixels: 3 }),
      ),
    );

  function elementGlow(frame, element, scale, marks) {
    const own = frame.marksOf(element);
    const shown = R.marksOf(marks, element);
    const cards = frame.marks.filter((m) => m.role === "group" && m.elements.includes(element));
    const highlighter = { fill: HOVER_YELLOW, wash: 0.45, stroke: HOVER_YELLOW, pixels: 1.5 };
    return [
      ...outlines(frame, own[0]?.sets ?? [], scale),
      ...cards.map((card) => R.halo(card, "hover", scale, { stroke: INK, pixels: 1.5 })),
      ...shown.filter((m) => m.role !== "group").map((m) => R.halo(m, "hover", scale, highlighter)),
    ];
  }

  function groupGlow(frame, { sets }, scale) {
    const same = (mark) =>
      mark.sets.length === sets.length && sets.every((s) => mark.sets.includes(s));
    const looks = { stroke: INK, pixels: 1.5, fill: HOVER_YELLOW, wash: 0.2 };
    const cards = frame.marks.filter((mark) => mark.role === "group" && same(mark));
    return [...outlines(frame, sets, scale), ...cards.map((c) => R.halo(c, "hover", scale, looks))];
  }

  /** What lights up in a frame while the pointer is on a mark, of this frame or another. */
  R.hoverShapes = (mark, style) => (frame, scale, marks) => {
    if (mark.note) {
      const own = mark.note.at === frame.timestamp ? R.leadersOf(frame, marks, scale) : [];
      return own.filter((line) => line.rings);
    }
    if (mark.role === "element") return elementGlow(frame, mark.elements[0], scale, marks);
    if (["group", "more", "count", "gain"].includes(mark.role)) return groupGlow(frame, mark, scale);
    if (mark.role === "dot") return outlines(frame, mark.sets, scale);
    if (!R.namesSet(mark)) return [];
    const [set] = mark.sets;
    return setHalos(frame, set, "hover", scale, { colour: [set, "solid"], links: style.links });
  };

  R.namesSet = (mark) => ["set", "label", "dot"].includes(mark.role) && mark.sets.length > 0;

  R.pinnedSet = (frame, { set, style }, scale) =>
    set === null
      ? []
      : setHalos(frame, set, "pinned-set", scale, { colour: style.set_highlight, links: style.links });

  /** SVG paths for shapes, one for each look. */
  R.glowPaths = (shapes, { box, scale, palette }) => {
    const place = ([x, y]) =>
      `${((x - box[0]) * scale).toFixed(1)} ${((y - box[1]) * scale).toFixed(1)}`;
    const outline = (s) =>
      s.rings.map((ring) => `M${ring.map(place).join("L")}${s.open ? "" : "Z"}`);
    const alike = Map.groupBy(shapes, (s) => JSON.stringify([s.fill, s.wash, s.stroke, s.pixels]));
    return [...alike.values()].map((batch) => {
      const { fill, wash, stroke, pixels } = batch[0];
      return R.svg("path", {
        d: batch.flatMap(outline).join(""),
        fill: fill ? palette.css(fill, wash) : "none",
        stroke: stroke && palette.css(stroke),
        "stroke-width": pixels,
      });
    });
  };
})((window.RectEuler ??= {}));
