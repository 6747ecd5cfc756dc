// The Compare tab: two timestamps with one camera, and what changed between them.
((R) => {
  const KINDS = {
    joined: { colour: "#00875a", sign: "+" },
    left: { colour: "#d1410c", sign: "−" },
    appeared: { colour: "#1d63d8", sign: "★" },
    vanished: { colour: "#7a3fb5", sign: "×" },
  };
  // An element may both leave and join: the earlier diagram marks the one, the later the other.
  const PRECEDENCE = [
    ["vanished", "left", "joined"],
    ["appeared", "joined", "left"],
  ];
  const BADGE_RADIUS = 0.34; // em

  /** A tint behind a changed name, and a sign after it for readers who cannot tell the colours. */
  function changeMarks(mark, kind, scale) {
    const { colour, sign } = KINDS[kind];
    const halo = R.halo(mark, kind, scale, { fill: colour, wash: 0.2 });
    if (mark.kind !== "text") return [{ ...halo, stroke: colour, pixels: 2 }];
    const radius = BADGE_RADIUS * mark.size;
    const badge = { role: kind, front: 2, at: [mark.box[2] + radius + 1, mark.at[1]] };
    const text = {
      kind: "text",
      text: sign,
      anchor: "middle",
      size: 1.8 * radius,
      width: 2 * radius,
    };
    return [
      halo,
      R.boxed({ ...badge, kind: "dot", radius, fill: colour }),
      R.boxed({ ...badge, ...text, fill: "#ffffff" }),
    ];
  }

  const signOf = (kind) =>
    R.html("span", { class: "sign", style: `background:${KINDS[kind].colour}` }, KINDS[kind].sign);

  R.Compare = class {
    #kindsOf = new Map(); // element -> the kinds of its changes
    #asked = [];
    #summary = R.html("div", { class: "change-summary", role: "status" });
    #list = R.html("ul", { class: "name-list change-list" });

    /** `fetchChanges(before, after)` resolves to [{ kind, element, sentence }]. */
    constructor(viewer, fetchChanges) {
      Object.assign(this, { viewer, fetchChanges });
      const camera = new R.Camera();
      this.sides = [
        ["before", "From"],
        ["after", "To"],
      ].map(([key, label], side) => {
        const onchange = () => viewer.update({ [key]: select.value });
        const select = R.html("select", { "aria-label": label, onchange });
        const options = { camera, label: `The diagram to compare ${label.toLowerCase()}` };
        const stage = new R.Stage(viewer, () => this.#content(side), options);
        const header = R.html("label", { class: "compare-choice" }, label, select);
        return {
          select,
          stage,
          node: R.html("div", { class: "compare-side" }, header, stage.node),
        };
      });
      this.stage = this.sides[1].stage;
      const swap = R.iconButton("swap", "Swap the timestamps", () => {
        const [after, before] = this.#frames.map((frame) => frame.timestamp);
        viewer.update({ before, after });
      });
      const header = R.html("header", {}, R.html("h2", {}, "Changes"), swap);
      const changes = R.html("section", { class: "changes" }, header, this.#summary, this.#list);
      this.shelf = R.html("div", { class: "shelf" }, changes);
      this.node = R.html(
        "div",
        { class: "mode mode-compare" },
        this.sides.map((s) => s.node),
        this.shelf,
      );
    }

    get #indices() {
      const { series, state } = this.viewer;
      const last = series.frames.length - 1;
      return [series.indexOf(state.before, last - 1), series.indexOf(state.after, last)];
    }

    get #frames() {
      return this.#indices.map((index) => this.viewer.series.frames[index]);
    }

    frameInFocus(has) {
      return this.#frames.findLast(has) ?? this.#frames[1];
    }

    refresh() {
      this.sides.forEach(({ select, stage }, side) => {
        R.offerTimestamps(select, this.viewer.series.frames, this.#indices[side]);
        stage.invalidate();
      });
      if (this.#frames.some((frame, side) => frame !== this.#asked[side])) this.#load();
    }

    async #load() {
      const asked = (this.#asked = this.#frames);
      this.#show([], "Comparing…");
      try {
        const changes = await this.fetchChanges(...this.#indices);
        if (asked === this.#asked)
          this.#show(changes, "No element changed between these timestamps.");
      } catch (error) {
        if (asked !== this.#asked) return;
        this.#asked = [];
        this.#show([], error.message);
      }
    }

    #show(changes, ifNone) {
      const byElement = Map.groupBy(changes, (change) => change.element);
      this.#kindsOf = new Map([...byElement].map(([name, own]) => [name, own.map((c) => c.kind)]));
      const byKind = Map.groupBy(changes, (change) => change.kind);
      const tally = (kind) =>
        R.html("span", {}, signOf(kind), `${byKind.get(kind).length.toLocaleString("en")} ${kind}`);
      const tallies = Object.keys(KINDS)
        .filter((kind) => byKind.has(kind))
        .map(tally);
      this.#summary.replaceChildren(...(changes.length ? tallies : [ifNone]));
      R.fillList(this.#list, changes, ({ kind, element, sentence }) =>
        R.html("button", { onclick: () => this.viewer.pin({ element }) }, signOf(kind), sentence),
      );
      this.sides.forEach(({ stage }) => stage.invalidate());
    }

    #content(side) {
      const frames = this.#frames;
      const extras = (scale) =>
        frames[side].marks
          .filter((mark) => ["element", "more"].includes(mark.role) && R.legible(mark, scale))
          .flatMap((mark) => {
            const kinds = new Set(mark.elements.flatMap((name) => this.#kindsOf.get(name) ?? []));
            const kind = PRECEDENCE[side].find((each) => kinds.has(each));
            return kind ? changeMarks(mark, kind, scale) : [];
          });
      const box = R.hull(frames.map((frame) => frame.box));
      return { box, tiles: [{ frame: frames[side], dx: 0, dy: 0, extras }] };
    }
  };
})((window.RectEuler ??= {}));
