// The Overview tab: every timestamp, or the key ones of many, in a grid, at one scale.
((R) => {
  const BELOW_SHAPES = -1e6; // a layer
  const LETTERS = "abcdefghijklmnopqrstuvwxyz";

  function sheet(box) {
    const looks = { fill: "#ffffff", stroke: "#dde2e7", pixels: 1, layer: BELOW_SHAPES };
    return { key: "tile", role: "tile", sets: [], elements: [], fixture: true, ...looks, kind: "shape", rings: R.rectangle(box), box };
  }

  R.Overview = class {
    constructor(viewer) {
      this.viewer = viewer;
      this.stage = new R.Stage(viewer, (size) => this.#arrange(size), { label: "All timestamps" });
      this.node = R.html("div", { class: "mode mode-overview" }, this.stage.node);
    }

    refresh() {
      const { frames, plays } = this.viewer.series;
      this.node.classList.toggle("tiled", plays && Boolean(frames[1] || frames[0]?.timestamp));
      this.stage.invalidate();
    }

    /** The frame where the pin was set, or else the last that `has` what is pinned. */
    frameInFocus(has) {
      const { series, state } = this.viewer;
      const clicked = series.frames[series.indexOf(state.pinnedAt, -1)];
      return clicked && has(clicked) ? clicked : (series.frames.findLast(has) ?? series.frames[0]);
    }

    notes() {
      const { frames, facts } = this.viewer.series;
      const skipped =
        facts.keys.length < frames.length &&
        `${facts.keys.length} key timestamps of ${frames.length.toLocaleString("en")}. ` +
          "Playback and Compare have them all.";
      return { steps: this.#steps.some(Boolean), skipped: skipped || "" };
    }

    /** The key frames that have arrived. */
    get #frames() {
      const { frames, facts } = this.viewer.series;
      return facts.keys.flatMap((index) => frames[index] ?? []);
    }

    get #steps() {
      return this.#frames.map((frame, i, frames) => R.stepBetween(frames[i - 1], frame));
    }

    #open(frame, step, role) {
      const { timestamp } = frame;
      if (role === "tile") this.viewer.update({ tab: "playback", timestamp });
      else if (step) this.viewer.update({ tab: "compare", before: step.before.timestamp, after: timestamp });
    }

    #arrange(size) {
      const { series } = this.viewer;
      const [frames, steps, { description }] = [this.#frames, this.#steps, series.facts];
      const only = series.picture ?? (frames.length === 1 && !frames[0].timestamp && frames[0]);
      const { notes } = this.viewer;
      const notesAt = (frame) => notes.filter((note) => note.at === frame.timestamp);
      if (only) {
        const place = R.single([only], size, { noted: notesAt(only).length > 0, whole: this.viewer.guest });
        return { box: place.box, tiles: [{ ...place, frame: only, notes: notesAt(only) }], description };
      }
      const { letters, captions } = this.viewer.parts;
      const worded = frames.map((frame) => (captions && frame.caption.length > 0) || notesAt(frame).length > 0);
      const cells = R.cellsOf(frames, R.gridFor(frames, size, worded));
      const tiles = cells.map(({ box, band, fits }, i) => {
        const [frame, step] = [frames[i], steps[i]];
        const skips = step && step.before !== series.frames[series.frames.indexOf(frame) - 1];
        const wording = {
          letter: letters ? LETTERS[i] : "",
          aside: skips ? `since ${step.before.timestamp}` : step ? "" : R.counted(frame.total, series.facts.noun),
          caption: captions ? frame.caption : [],
          notes: notesAt(frame),
        };
        const extras = (scale) => [sheet(box), ...R.heading(frame, wording, band, scale)];
        const open = frames.length > 1 ? (role) => this.#open(frame, step, role) : undefined;
        return { frame, box, fits, step, extras, open };
      });
      return { box: R.sheetOf(cells), tiles, description };
    }
  };
})((window.RectEuler ??= {}));
