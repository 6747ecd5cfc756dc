// The Overview tab: every timestamp in a grid, at one scale.
((R) => {
  // Shares of the mean side of a diagram.
  const GUTTER = 0.025;
  const TITLE_SIZES = [0.04, 0.14]; // least and largest

  const BELOW_SHAPES = -1e6; // a layer
  const TITLE_PIXELS = 12; // what titles aim for when all diagrams are in the window
  const TITLE_BAND = 1.5; // em
  const TITLE_INDENT = 16; // units; a frame's own margin
  const LETTER_WIDTH = 0.7; // em, generously
  const FULLER_GRID_GAIN = 0.15; // a grid without holes may be this much smaller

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

  const scaleOf = ({ widths, heights }, size) =>
    Math.min(size[0] / total(widths), size[1] / total(heights));

  /** The grid that shows the cells largest in a window of this size. */
  function bestGrid(cells, size) {
    const filled = ({ widths, heights }) => cells.length / (widths.length * heights.length);
    const merit = (grid) => scaleOf(grid, size) * (1 + FULLER_GRID_GAIN * filled(grid));
    return cells
      .map((_, i) => tracks(cells, i + 1))
      .reduce((a, b) => (merit(b) > merit(a) ? b : a));
  }

  /** How to arrange diagrams with these sides. */
  function plan(sides, size) {
    const meanSide = total(sides.flat()) / (2 * sides.length);
    const grid = bestGrid(sides, size);
    const titleSize = R.clamp(
      TITLE_PIXELS / scaleOf(grid, size),
      ...TITLE_SIZES.map((s) => s * meanSide),
    );
    return { columns: grid.widths.length, gutter: GUTTER * meanSide, titleSize };
  }

  /** A tile's white sheet and its title. */
  function furniture(frame, box, titleSize, scale) {
    const fixed = { role: "tile", fixture: true };
    const looks = { fill: "#ffffff", stroke: "#dde2e7", pixels: 1, layer: BELOW_SHAPES };
    const sheet = { ...fixed, ...looks, kind: "shape", rings: R.rectangle(box), box };
    const ems = LETTER_WIDTH * frame.timestamp.length;
    const size = Math.min(titleSize, (box[2] - box[0] - 2 * TITLE_INDENT) / ems);
    const at = [box[0] + TITLE_INDENT, box[1] + 0.7 * TITLE_BAND * titleSize];
    const text = { kind: "text", text: frame.timestamp, anchor: "start", fill: "#1f2933" };
    const title = R.boxed({ ...fixed, ...text, at, size, width: size * ems });
    return R.legible(title, scale) ? [sheet, title] : [sheet];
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

    #arrange(size) {
      const { frames, picture } = this.viewer.series;
      const only = picture ?? (frames.length === 1 && !frames[0].timestamp && frames[0]);
      if (only) return { box: only.box, tiles: [{ frame: only, dx: 0, dy: 0 }] };
      const sides = frames.map((frame) => R.sides(frame.box));
      // Once the user has zoomed in, the diagrams stay in their columns.
      if (this.stage.camera.fitted || !this.#plan) this.#plan = plan(sides, size);
      const { columns, gutter, titleSize } = this.#plan;
      const band = TITLE_BAND * titleSize;
      const cells = sides.map(([width, height]) => [width + gutter, height + band + gutter]);
      const { widths, heights } = tracks(cells, columns);
      const tiles = frames.map((frame, i) => {
        const [column, row] = [i % columns, Math.floor(i / columns)];
        const [left, top] = [frame.box[0], frame.box[1] - band];
        const box = [left, top, left + widths[column] - gutter, top + heights[row] - gutter];
        const [dx, dy] = [
          total(widths.slice(0, column)) - left,
          total(heights.slice(0, row)) - top,
        ];
        return { frame, box, dx, dy, extras: (scale) => furniture(frame, box, titleSize, scale) };
      });
      return { box: [0, 0, total(widths) - gutter, total(heights) - gutter], tiles };
    }
  };
})((window.RectEuler ??= {}));
