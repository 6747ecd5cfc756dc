// The frames of one layout, read from the JSON of layout_engine/export/browser/series.py.
((R) => {
  /** A row of `packed_scene` in layout_engine/export/browser/marks.py as a mark. */
  function unpacked([number, hint, ...own], { looks, hints, lists, pictures }) {
    const look = looks[number];
    const mark = { ...look, sets: lists[look.sets] ?? [], elements: lists[look.elements] ?? [] };
    if (hints[hint]) mark.hint = hints[hint];
    if (look.kind === "shape") mark.rings = own.length > 1 ? R.rectangle(own) : own[0];
    else if (look.kind === "image") Object.assign(mark, { box: own[0], uri: pictures[look.uri] });
    else Object.assign(mark, { at: own.slice(0, 2), width: own[2], text: own[3] });
    return R.boxed(mark);
  }

  function level({ box, rows, counted = false }, tables) {
    const own = rows.map((row) => unpacked(row, tables));
    const texts = own.filter((mark) => mark.kind === "text").sort((a, b) => a.size - b.size);
    const median = (some) => some[some.length >> 1]?.size;
    // Where names are sized by their room, some are always left for zooming in.
    const type = (texts.some((mark) => mark.detail) ? median(texts) : texts[0]?.size) ?? Infinity;
    const labelType = median(texts.filter((mark) => mark.role === "label")) ?? type;
    return { box, marks: own, counted, type, labelType };
  }

  class Frame {
    constructor({ groups = [], rows, ...facts }, chunk) {
      const { lists } = chunk;
      this.levels = [level({ ...facts, rows }, chunk)];
      Object.assign(this, { timestamp: "", news: [], caption: [], focus: "" }, facts, this.levels[0]);
      this.groups = groups.map(([s, e, size, omitted, weight = null, by = []]) => ({
        sets: lists[s],
        elements: lists[e],
        ...{ size, omitted, weight, by },
      }));
      let places;
      const index = () => (places ??= new Map(this.groups.flatMap((g) => g.elements.map((e) => [e, g]))));
      /** The element's group, or undefined if the element does not exist at this timestamp. */
      this.groupOf = (element) => index().get(element);
      this.place = (element, sets) =>
        index().set(element, this.groups.find((group) => R.keyOf(group.sets) === R.keyOf(sets)));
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
    legends = [];
    remote = false;
    facts = {
      ...{ keys: [], keysOfColours: [], notes: [], values: [], words: {}, labels: {}, merged: {} },
      ...{ focus: "", description: "", noun: "element", unit: "" },
    };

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
      if (chunk.facts) this.facts = chunk.facts;
      chunk.smaller?.forEach((scenes, i) => this.frames[i].levels.push(...scenes.map((s) => level(s, chunk))));
      this.legends = chunk.legends ?? [];
      this.remote = Boolean(chunk.remote);
      this.#elements = undefined;
    }

    get plays() {
      return !this.picture;
    }

    get elements() {
      this.#elements ??= new Set(this.frames.flatMap((f) => f.groups.flatMap((g) => g.elements)));
      return this.#elements;
    }

    /** What a set is called on the picture. */
    label(set) {
      return Object.hasOwn(this.facts.labels, set) ? this.facts.labels[set] : set;
    }

    /** Tell the frames where an element is whose name they do not hold. */
    place(element, life) {
      const merged = new Map(Object.entries(this.facts.merged));
      for (const frame of this.frames) {
        const own = life.get(frame.timestamp);
        const holds = (set) => (merged.get(set) ?? [set]).some((part) => own.includes(part));
        if (own) frame.place(element, [...this.colours.keys()].filter(holds));
      }
    }

    /** Who joined and left each set. Where the frames hold no names, that is only how many. */
    async eventsOf({ before, after, events }) {
      if (after.events && this.frames[this.frames.indexOf(after) - 1] === before) return after.events;
      if (!this.remote) return events;
      const query = new URLSearchParams({ before: before.timestamp, after: after.timestamp });
      const address = `viewer/${R.viewer.run.id}/events?${query}`;
      const all = await fetch(address).then((answer) => (answer.ok ? answer.json() : []), () => []);
      return all.filter(({ set }) => set === null || this.colours.has(set));
    }

    indexOf(timestamp, fallback) {
      const index = this.frames.findIndex((frame) => frame.timestamp === timestamp);
      return index < 0 ? fallback : index;
    }
  };
})((window.RectEuler ??= {}));
