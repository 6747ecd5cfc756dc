// A window on the plane. While the user zooms or pans, the drawn picture is moved as a whole,
// which is cheap; once the camera rests, Plotly draws it again for the new range and scale.
((R) => {
  const REST_MS = 130;
  const OVERSCAN = 0.35; // share of the window that is also drawn on each side, for panning
  const READABLE_SCALE = 0.7; // pixels for a unit
  let stages = 0;

  /**
   * `content(size)` gives { box, tiles }. A tile is { frame, dx, dy }, and may have a `box` to zoom
   * to, `extras(scale)`, further marks in the frame's coordinates, and a `step` whose changes
   * are marked. `description` is for screen readers.
   */
  R.Stage = class {
    tiles = [];
    colours = null; // of its own layout, if that is not the viewer's
    #plot = new R.Plot();
    #glow = R.svg("svg", { class: "stage-glow" });
    #world = R.html(
      "div",
      { class: "stage-world" },
      this.#plot.graph,
      this.#plot.pictures,
      this.#glow,
    );
    #notice = R.html("p", { class: "stage-notice", hidden: true }, "Zoom in to see more");
    #description = R.html("p", { id: `stage-description-${++stages}`, hidden: true });
    #observer = new ResizeObserver(() => this.invalidate());
    #view = null; // what Plotly last drew
    #transition = null;
    #timer = 0;

    constructor(viewer, content, { camera = new R.Camera(), label, ...flags }) {
      Object.assign(this, { viewer, content, camera }, flags);
      camera.stages.push(this);
      const attributes = { class: "stage-surface", tabindex: 0, role: "img", "aria-label": label };
      this.surface = R.html("div", attributes, this.#world);
      this.surface.setAttribute("aria-describedby", this.#description.id);
      const tools = R.html(
        "div",
        { class: "stage-tools" },
        R.iconButton("plus", "Zoom in", () => camera.zoom(R.ZOOM_STEP)),
        R.iconButton("minus", "Zoom out", () => camera.zoom(1 / R.ZOOM_STEP)),
        R.iconButton("fit", "Fit", () => camera.fit()),
      );
      this.node = R.html("div", { class: "stage" }, this.surface, this.#notice, tools);
      this.node.append(this.#description);
      R.listenToGestures(this);
      this.#observer.observe(this.surface);
      viewer.stages.add(this);
    }

    get size() {
      return [this.surface.clientWidth, this.surface.clientHeight];
    }

    get visible() {
      return Math.min(...this.size) >= 10; // Plotly's least size
    }

    get moving() {
      return this.#transition !== null;
    }

    /** Draw again soon. Until then, assistive technology is told that the picture is not final. */
    invalidate(delay = 0) {
      clearTimeout(this.#timer);
      this.node.ariaBusy = "true";
      this.#timer = setTimeout(() => this.#draw(), delay);
    }

    glide() {
      this.viewer.pointing.leave();
      this.#align();
      this.invalidate(REST_MS);
    }

    /** Move from the frame on the screen to the content's present one. */
    async morph(duration) {
      const before = this.tiles;
      if (this.moving) this.#plot.abandonTransition();
      this.#transition = null;
      if (!duration || !this.visible || !before.length) return this.invalidate();
      const transition = (this.#transition = {});
      this.node.ariaBusy = "true";
      this.viewer.pointing.leave();
      this.#prepare();
      const reach = this.#reach();
      const pairs = R.pairs(this.#marks(before), this.#marks(this.tiles)).filter(([start, end]) =>
        R.meet(reach, R.hull([start.box, end.box])),
      );
      const kept = new Set(R.affordable(pairs.map(([, end]) => end)));
      await this.#plot.animate(
        pairs.filter(([, end]) => kept.has(end)),
        this.#view,
        duration,
      );
      if (this.#transition !== transition) return;
      this.#plot.abandonTransition();
      this.#transition = null;
      this.invalidate();
    }

    /** The point of the plane under a pointer event. */
    pointAt(event) {
      const { left, top } = this.surface.getBoundingClientRect();
      const [x, y] = this.camera.box(this.size);
      const { scale } = this.camera;
      return [x + (event.clientX - left) / scale, y + (event.clientY - top) / scale];
    }

    tileAt(point) {
      return this.tiles.find((tile) => R.holds(this.#boxOf(tile), point));
    }

    /** Fill the window with the diagram at a point; from there, go back to the whole. */
    zoomToTile(point) {
      const tile = this.tileAt(point);
      if (!this.camera.fitted || !tile) this.camera.fit();
      else if (this.tiles.length > 1) this.camera.frame(this.#boxOf(tile), this.size);
      else this.camera.zoom(R.ZOOM_STEP ** 2, point);
    }

    /** Bring one of the marks that `find(frame)` gives into the window, unless one is there. */
    reveal(find) {
      const boxes = this.tiles.flatMap((t) =>
        find(t.frame).map((m) => R.shifted(m.box, t.dx, t.dy)),
      );
      const seen = this.camera.box(this.size);
      if (boxes.length && !boxes.some((box) => R.holds(seen, R.centre(box)))) {
        this.camera.lookAt(R.centre(boxes[0]), READABLE_SCALE);
      }
    }

    /** Show the shapes that `shapesOf(frame, scale, marks)` gives, without Plotly: hover must be instant. */
    glow(shapesOf) {
      if (!shapesOf || !this.#view || this.moving) return this.#glow.replaceChildren();
      const { box, scale } = this.#view;
      const shapes = this.#tilesIn(box).flatMap(({ frame, dx, dy, shown }) =>
        shapesOf(frame, scale, shown ?? []).map((shape) => R.moved(shape, dx, dy)),
      );
      this.#glow.replaceChildren(
        ...R.glowPaths(
          shapes.filter((s) => R.meet(s.box, box)),
          this.#view,
        ),
      );
    }

    dispose() {
      clearTimeout(this.#timer);
      this.#observer.disconnect();
      this.#plot.dispose();
      this.viewer.stages.delete(this);
    }

    #boxOf(tile) {
      return R.shifted(tile.box ?? tile.frame.box, tile.dx, tile.dy);
    }

    #tilesIn(box) {
      return this.tiles.filter((tile) => R.meet(this.#boxOf(tile), box));
    }

    #reach() {
      return R.grown(this.#view.box, OVERSCAN * Math.max(...R.sides(this.#view.box)));
    }

    /** Put the drawn picture where the camera now sees it. */
    #align() {
      if (!this.#view) return;
      const { box, scale } = this.#view;
      const now = this.camera.box(this.size);
      const [x, y] = [0, 1].map((i) => (box[i] - now[i]) * this.camera.scale);
      this.#world.style.transform = `translate(${x}px, ${y}px) scale(${this.camera.scale / scale})`;
    }

    #prepare() {
      const { size, camera } = this;
      const { box, tiles, description } = this.content(size);
      this.#description.textContent = description ?? "";
      this.tiles = tiles;
      camera.follow(box, size);
      const palette = this.colours
        ? new R.Palette(this.colours, this.viewer.state.style)
        : this.viewer.palette;
      this.#view = { box: camera.box(size), scale: camera.scale, palette };
      this.#world.style.transform = "";
      this.#glow.replaceChildren();
    }

    /** The tiles' legible marks with those of the pins, in the stage's plane. */
    #marks(tiles) {
      const { scale } = this.#view;
      const { layers, state, series } = this.viewer;
      return tiles.flatMap((tile) => {
        const { frame, dx, dy, extras } = tile;
        const own = R.shownMarks(tile, this.#view);
        tile.shown = [...(extras?.(scale) ?? []), ...own];
        return [
          ...(series.blanks ? tile.shown.flatMap(R.aroundBlanks) : tile.shown),
          ...layers.flatMap((layer) => layer(frame, scale, own)),
          ...R.pinMarks(frame, state, scale, own),
        ].map((mark) => R.moved(mark, dx, dy));
      });
    }

    #draw() {
      if (this.moving) return; // a drawing follows every transition
      if (this.visible && this.viewer.series.frames.length) {
        this.#prepare();
        const reach = this.#reach();
        const tiles = this.#tilesIn(reach);
        const marks = this.#marks(tiles).filter((mark) => R.meet(mark.box, reach));
        const drawn = R.affordable(marks);
        const tooSmall = (mark) => mark.kind === "text" && !R.legible(mark, this.#view.scale);
        this.#notice.hidden =
          drawn.length === marks.length && !tiles.some(({ frame }) => frame.marks.some(tooSmall));
        this.#plot.draw(drawn, this.#view);
        this.viewer.pointing.relight(this);
      } else this.tiles = [];
      this.node.ariaBusy = "false";
    }
  };
})((window.RectEuler ??= {}));
