// The Compare tab: two timestamps with one camera, and what changed between them.
((R) => {
  R.Compare = class {
    constructor(viewer) {
      Object.assign(this, { viewer, changes: new R.ChangeList(viewer) });
      const camera = new R.Camera();
      this.sides = [
        ["before", "From"],
        ["after", "To"],
      ].map(([key, label], side) => {
        const onchange = () => {
          this.#turnTo(side);
          viewer.update({ [key]: select.value });
        };
        const select = R.html("select", { "aria-label": label, onchange });
        const options = { camera, label: `The diagram to compare ${label.toLowerCase()}` };
        const stage = new R.Stage(viewer, (size) => this.#content(side, size), options);
        const onclick = () => this.#turnTo(side);
        const turn = R.html("button", { type: "button", title: "Show this one", onclick }, label);
        const name = R.html("span", { "aria-hidden": true }, label);
        const header = R.html("div", { class: "compare-choice" }, name, turn, select);
        return {
          select,
          turn,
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
      const changes = R.html("section", { class: "changes" }, header, this.changes.nodes);
      this.shelf = R.html("div", { class: "shelf" }, changes);
      this.node = R.html(
        "div",
        { class: "mode mode-compare" },
        this.sides.map((s) => s.node),
        this.shelf,
      );
      this.#turnTo(1);
    }

    /** A narrow window has room for one diagram, and the user turns from one to the other. */
    #turnTo(shown) {
      this.sides.forEach(({ turn, node }, side) => {
        turn.ariaPressed = String(side === shown);
        node.classList.toggle("turned-away", side !== shown);
      });
    }

    get #indices() {
      const { series, state } = this.viewer;
      const last = series.frames.length - 1;
      return [series.indexOf(state.before, last - 1), series.indexOf(state.after, last)];
    }

    get #frames() {
      return this.#indices.map((index) => this.viewer.series.frames[index]);
    }

    notes() {
      return { steps: !this.#frames[1].panel };
    }

    frameInFocus(has) {
      return this.#frames.findLast(has) ?? this.#frames[1];
    }

    refresh() {
      this.sides.forEach(({ select, stage }, side) => {
        R.offerTimestamps(select, this.viewer.series.frames, this.#indices[side]);
        stage.invalidate();
      });
      const scope = this.viewer.series.facts.focus ? "in these sets" : "between these timestamps";
      const none = this.#frames[1].panel ? "Nothing joins or leaves between panels." : `Nothing changed ${scope}.`;
      this.changes.show(R.stepBetween(...this.#frames), none);
    }

    #content(side, size) {
      const frames = this.#frames;
      const [frame, step] = [frames[side], R.stepBetween(...frames)];
      const notes = this.viewer.notes.filter((note) => frames.some((each) => each.timestamp === note.at));
      const place = R.single(frames, size, { noted: notes.length > 0 });
      const tile = { ...place, frame, step, notes: notes.filter((note) => note.at === frame.timestamp) };
      return { box: place.box, tiles: [{ ...tile, earlier: side === 0 }], description: frame.description };
    }
  };
})((window.RectEuler ??= {}));
