// The frames of one layout, read from the JSON of layout_engine/export/browser/series.py.
((R) => {
  function level({ box, marks, counted = false }, { lists, pictures }) {
    const own = marks.map((mark) =>
      R.boxed({
        ...mark,
        sets: lists[mark.sets] ?? [],
        elements: lists[mark.elements] ?? [],
        uri: pictures[mark.uri],
      }),
    );
    const texts = own.filter((mark) => mark.kind === "text" && !mark.detail);
    const smallest = (some) => some.reduce((least, mark) => Math.min(least, mark.size), Infinity);
    const labelType = smallest(texts.filter((mark) => mark.role === "label"));
    return { box, marks: own, counted, type: smallest(texts), labelType };
  }

  class Frame {
    constructor({ smaller = [], groups = [], ...facts }, chunk) {
      const { lists } = chunk;
      this.levels = [facts, ...smaller].map((scene) => level(scene, chunk));
      Object.assign(this, { timestamp: "", news: [], focus: "" }, facts, this.levels[0]);
      this.groups = groups.map(([s, e, size = lists[e].length, omitted = false]) => ({
        sets: lists[s],
        elements: lists[e],
        size,
        omitted,
      }));
      let places;
      /** The element's group, or undefined if the element does not exist at this timestamp. */
      this.groupOf = (element) => {
        places ??= new Map(this.groups.flatMap((g) => g.elements.map((e) => [e, g])));
        return places.get(element);
      };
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
    facts = { keys: [], legends: [], notes: [], focus: "", description: "" };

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

    indexOf(timestamp, fallback) {
      const index = this.frames.findIndex((frame) => frame.timestamp === timestamp);
      return index < 0 ? fallback : index;
    }
  };
})((window.RectEuler ??= {}));
