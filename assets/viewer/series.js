// The frames of one layout, read from the JSON of layout_engine/export/browser/series.py.
((R) => {
  /**
   * Give each shape the highest layer, from 0 down, that is below the later shapes that may cover
   * it. Shapes of one layer do not overlap, so those that look alike can share a trace.
   */
  function stack(shapes) {
    for (let index = shapes.length - 1; index >= 0; index--) {
      const shape = shapes[index];
      shape.layer = 0;
      for (let i = index + 1; i < shapes.length; i++) {
        const above = shapes[i];
        if (above.layer <= shape.layer && R.meet(above.box, shape.box))
          shape.layer = above.layer - 1;
      }
    }
  }

  class Frame {
    #groupOf;

    constructor({ marks, groups = [], ...facts }, { lists, pictures }) {
      Object.assign(this, { timestamp: "", news: [], counted: false, focus: "" }, facts);
      this.groups = groups.map(([s, e, size = lists[e].length, omitted = false]) => ({
        sets: lists[s],
        elements: lists[e],
        size,
        omitted,
      }));
      this.marks = marks.map((mark) =>
        R.boxed({
          ...mark,
          sets: lists[mark.sets],
          elements: lists[mark.elements],
          uri: pictures[mark.uri],
        }),
      );
      stack(this.marks.filter((mark) => mark.kind === "shape"));
    }

    /** The element's group, or undefined if the element does not exist at this timestamp. */
    groupOf(element) {
      this.#groupOf ??= new Map(this.groups.flatMap((g) => g.elements.map((e) => [e, g])));
      return this.#groupOf.get(element);
    }

    members(set) {
      return this.groups.filter((g) => g.sets.includes(set)).flatMap((g) => g.elements);
    }

    sizeOf(set) {
      return this.groups.reduce((sum, g) => sum + (g.sets.includes(set) ? g.size : 0), 0);
    }

    marksOf(element) {
      return R.marksOf(this.marks, element);
    }
  }

  /** The marks that show an element: its own, or else the "+ N more" or the card that has it. */
  R.marksOf = (marks, element) => {
    const among = (role) => marks.filter((m) => m.role === role && m.elements.includes(element));
    const own = among("element");
    return own.length ? own : [...among("more"), ...among("group")].slice(0, 1);
  };

  R.Series = class {
    #elements;
    picture = null;
    facts = { keys: [], legend: "", focus: "", description: "" };

    /** `chunks` are consecutive runs of frames. */
    constructor(...chunks) {
      this.frames = [];
      this.colours = new Map();
      chunks.forEach((chunk) => this.extend(chunk));
    }

    extend(chunk) {
      this.colours = new Map(Object.entries(chunk.colours));
      this.frames.push(...chunk.frames.map((frame) => new Frame(frame, chunk)));
      if (chunk.picture) this.picture = new Frame(chunk.picture, chunk);
      this.blanks = this.frames.some((frame) => frame.marks.some((m) => m.role === "blank"));
      if (chunk.facts) this.facts = chunk.facts;
      this.#elements = undefined;
    }

    get plays() {
      return !this.picture;
    }

    get elements() {
      this.#elements ??= new Set(this.frames.flatMap((f) => f.groups.flatMap((g) => g.elements)));
      return this.#elements;
    }

    /** The box that holds every frame, in the plane that they share. */
    get box() {
      return R.hull(this.frames.map((frame) => frame.box));
    }

    indexOf(timestamp, fallback) {
      const index = this.frames.findIndex((frame) => frame.timestamp === timestamp);
      return index < 0 ? fallback : index;
    }
  };
})((window.RectEuler ??= {}));
