// The Overview tab: every timestamp, or the key ones of many, in a grid, at one scale.
((R) => {
  const GUTTER = 8; // pixels
  const WINDOW_MARGIN = 20; // pixels, of both sides together: the camera's
  const LARGEST_SCALE = 1.6;
  const NARROW = 600; // pixels; in a narrower window the diagrams stand in one column
  const BELOW_SHAPES = -1e6; // a layer
  const FULLER_GRID_GAIN = 0.5; // a grid without holes may be this much smaller
  const TALLER_GRID_GAIN = 0.3; // and one that fills the height, as its captions get wider
  const MOST_LINES = 7; // of a caption, where the window has height to spare
  const MOST_WIDENING = 1.6; // of a tile, to give its caption the window's spare width

  const total = (lengths) => lengths.reduce((sum, length) => sum + length, 0);

  /** Each column is as wide, and each row as high, as its largest cell. */
  function tracks(cells, columns) {
    const widths = Array(columns).fill(0);
    const heights = Array(Math.ceil(cells.length / columns)).fill(0);
    cells.forEach(([width, height], i) => {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      widths[column] = Math.max(widths[column], width);
      heights[row] = Math.max(heights[row], height);
    });
    return { widths, heights };
  }

  /** A grid with so many columns: its scale in the window, and the pixels above each diagram. */
  function gridOf(sides, columns, size) {
    const { widths, heights } = tracks(sides, columns);
    const scrolls = size[0] < NARROW;
    const lines = sides.length < 2 ? 0 : heights.length < 3 || scrolls ? 3 : 2;
    const band = R.headingHeight(lines);
    const [width, height] = size.map((side) => side - WINDOW_MARGIN + GUTTER);
    const across = (width - columns * GUTTER) / total(widths);
    const down = scrolls ? Infinity : (height - heights.length * (band + GUTTER)) / total(heights);
    const scale = R.clamp(Math.min(across, down), 0.001, LARGEST_SCALE);
    const filled = sides.length / (columns * heights.length);
    const used = Math.min(1, across / down); // of the window's height
    const merit = scale * (1 + FULLER_GRID_GAIN * filled) * (1 + TALLER_GRID_GAIN * used);
    const spare = scrolls ? 0 : ((down - scale) * total(heights)) / heights.length;
    return {
      columns,
      band: Math.min(band + Math.max(0, spare), R.headingHeight(lines && MOST_LINES)),
      scale,
      scrolls,
      merit,
      widening: Math.min(MOST_WIDENING, across / scale),
    };
  }

  /** The grid that shows diagrams with these sides largest in a window of this size. */
  function plan(sides, size) {
    if (size[0] < NARROW) return gridOf(sides, 1, size);
    return sides
      .map((_, i) => gridOf(sides, i + 1, size))
      .reduce((a, b) => (b.merit > a.merit ? b : a));
  }

  function sheet(box) {
    const looks = { fill: "#ffffff", stroke: "#dde2e7", pixels: 1, layer: BELOW_SHAPES };
    return { role: "tile", fixture: true, ...looks, kind: "shape", rings: R.rectangle(box), box };
  }

  R.Overview = class {
    #plan = null;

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
      const kinds = this.#steps.flatMap((step) => step?.moves.map((move) => move.kind) ?? []);
      const skipped =
        facts.keys.length < frames.length &&
        `${facts.keys.length} key timestamps of ${frames.length.toLocaleString("en")}. ` +
          "Playback and Compare have them all.";
      return { kinds: [...new Set(kinds)].sort(), skipped: skipped || "" };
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
      else this.viewer.update({ tab: "compare", before: step.before.timestamp, after: timestamp });
    }

    #arrange(size) {
      const { series } = this.viewer;
      const [frames, steps, { description }] = [this.#frames, this.#steps, series.facts];
      const only = series.picture ?? (frames.length === 1 && !frames[0].timestamp && frames[0]);
      if (only) return { box: only.box, tiles: [{ frame: only, dx: 0, dy: 0 }], description };
      const sides = frames.map((frame) => R.sides(frame.box));
      // Once the user has zoomed in, the diagrams stay in their columns.
      if (this.stage.camera.fitted || !this.#plan) this.#plan = plan(sides, size);
      const { columns, widening, scrolls, scale: fitted } = this.#plan;
      const [band, gutter] = [this.#plan.band / fitted, GUTTER / fitted];
      const cells = sides.map(([w, h]) => [w * widening + gutter, h + band + gutter]);
      const { widths, heights } = tracks(cells, columns);
      const tiles = frames.map((frame, i) => {
        const [column, row, step] = [i % columns, Math.floor(i / columns), steps[i]];
        const width = widths[column] - gutter;
        const [left, top] = [R.centre(frame.box)[0] - width / 2, frame.box[1] - band];
        const box = [left, top, left + width, top + heights[row] - gutter];
        const [dx, dy] = [
          total(widths.slice(0, column)) - left,
          total(heights.slice(0, row)) - top,
        ];
        const skips = step?.before !== series.frames[series.frames.indexOf(frame) - 1];
        const extras = (scale) => {
          const view = { scale, zoom: Math.max(1, scale / fitted), skips };
          return [sheet(box), ...R.heading(frame, step, [left, top, box[2], top + band], view)];
        };
        const open = frames.length > 1 ? (role) => this.#open(frame, step, role) : undefined;
        return { frame, box, dx, dy, step, extras, open };
      });
      const height = Math.min(
        total(heights) - gutter,
        scrolls ? (size[1] - WINDOW_MARGIN) / fitted : Infinity,
      );
      return { box: [0, 0, total(widths) - gutter, height], tiles, description };
    }
  };
})((window.RectEuler ??= {}));
