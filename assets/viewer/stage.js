// A window on the plane. While the user zooms or pans, the drawn picture is moved as a whole,
// which is cheap; once the camera rests, it is drawn again for the new range and scale.
((R) => {
  const REST_MS = 130;
  const OVERSCAN = 0.35; // share of the window that is also drawn on each side, for panning
  const LARGEST_SCALE = 12; // pixels for a unit of the richest level
  const LEVEL_MS = 320; // that one level of detail takes to grow into another
  const EDGE = 40; // pixels; a pin that comes so near to the window's edge is followed
  const CALM = matchMedia("(prefers-reduced-motion: reduce)");
  let stages = 0;

  /**
   * `content(size)` gives { box, tiles, description }, made for a window of that size. The tiles
   * are described in host/types.d.ts, and `description` is for screen readers.
   */
  R.Stage = class {
    tiles = []; // as they are drawn
    colours = null; // of its own layout, if that is not the viewer's
    // Programs that measure the screen find a diagram by Plotly's class.
    #canvas = R.svg("svg", { class: "stage-plot js-plotly-plot", "aria-hidden": true });
    #glow = R.svg("svg", { class: "stage-glow" });
    #world = R.html("div", { class: "stage-world" }, this.#canvas, this.#glow);
    #cells = []; // all tiles, as the content gives them
    #madeFor = null; // the window's size
    #notice = R.html("p", { class: "stage-notice", hidden: true });
    #description = R.html("p", { id: `stage-description-${++stages}`, hidden: true });
    #observer = new ResizeObserver(() => {
      this.viewer.pointing.leave();
      this.invalidate();
    });
    #view = null; // what was last drawn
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
      this.surface.addEventListener("scroll", () => {
        viewer.pointing.leave();
        camera.scrolled(this);
      });
      this.#observer.observe(this.surface, { box: "border-box" });
      viewer.stages.add(this);
    }

    get size() {
      return [this.surface.offsetWidth, this.surface.offsetHeight];
    }

    get visible() {
      return Math.min(...this.size) > 0;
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
      this.#allowScrolling();
      this.#align();
      this.invalidate(REST_MS);
    }

    /** Move from the frame on the screen to the content's present one, keeping up with a pin. */
    async morph(duration) {
      const before = this.tiles;
      this.#transition = null;
      if (!this.visible || !before.length) return this.invalidate();
      this.#prepare();
      const shift = this.#follow();
      if (duration) await this.#travel(before, duration, shift);
      else this.invalidate();
    }

    /** The point of the plane under a pointer event. */
    pointAt(event) {
      const { left, top } = this.surface.getBoundingClientRect();
      const [x, y] = this.camera.box(this.size);
      const { scale } = this.camera;
      return [x + (event.clientX - left) / scale, y + (event.clientY - top) / scale];
    }

    tileAt(point) {
      return this.tiles.find((tile) => R.holds(tile.box, point));
    }

    /** Fill the window with the diagram at a point; from there, go back to the whole. */
    zoomToTile(point) {
      const tile = this.tileAt(point);
      if (!this.camera.fitted || !tile) this.camera.fit();
      else if (this.#cells.length > 1) this.camera.frame(tile.box, this.size);
      else this.camera.zoom(R.ZOOM_STEP ** 2, point);
    }

    /** Bring one of the marks that `find(tile)` gives into the window, unless one is there. */
    reveal(find) {
      if (!this.#view) return;
      const tiles = this.#cells.map((cell) => R.drawnTile(this.viewer, cell, this.#view));
      const places = tiles.flatMap((tile) => find(tile) ?? []).map((mark) => R.centre(mark.box));
      const seen = this.camera.box(this.size);
      if (places.length && !places.some((at) => R.holds(seen, at))) this.camera.lookAt(places[0]);
    }

    /** Show the shapes that `shapesOf(frame, scale, marks)` gives, with no new drawing: hover must be instant. */
    glow(shapesOf) {
      if (!shapesOf || !this.#view || this.moving) return this.#glow.replaceChildren();
      const { box, scale } = this.#view;
      const shapes = this.tiles.flatMap(({ frame, shown }) => shapesOf(frame, scale, shown));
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
      this.#transition = null;
      this.viewer.stages.delete(this);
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

    #allowScrolling() {
      this.surface.classList.toggle("scrolls", this.camera.scrolls);
      this.node.classList.toggle("zoomed", !this.camera.fitted);
    }

    #prepare() {
      const { size, camera } = this;
      // Once the user has zoomed in, the diagrams stay in their places.
      if (camera.fitted || !this.#madeFor) this.#madeFor = size;
      const { box, tiles, description } = this.content(this.#madeFor);
      this.#description.textContent = description ?? "";
      this.#cells = tiles;
      const scrolled = camera.scrolls;
      camera.follow(box, size, LARGEST_SCALE / tiles[0].fits[0].scale);
      this.#allowScrolling();
      const [width, height] = box.slice(2).map((side) => (camera.scrolls ? `${Math.floor(side)}px` : ""));
      Object.assign(this.#world.style, { transform: "", width, height });
      const [right, down] = size.map((side, i) => (box[i + 2] - side) / 2);
      if (!scrolled && tiles.length === 1 && right > 0) this.surface.scrollTo(right, down);
      camera.scrolled(this);
      this.#look(camera.scrolls ? box : camera.box(size));
      this.#glow.replaceChildren();
    }

    #look(box) {
      const { viewer, colours } = this;
      const palette = colours ? new R.Palette(colours, viewer.state.style) : viewer.palette;
      this.#view = { box, scale: this.camera.scale, palette };
      const reach = this.#reach();
      this.tiles = this.#cells
        .map((cell, index) => ({ ...cell, index }))
        .filter((cell) => R.meet(cell.box, reach))
        .map((cell) => R.drawnTile(viewer, cell, this.#view));
    }

    /** Turn to the pinned element if it leaves the window. Gives the way that the camera went. */
    #follow() {
      const { camera, size, viewer } = this;
      const [cell] = this.#cells;
      const { element } = viewer.state;
      if (element === null || (camera.fitted && !camera.scrolls)) return [0, 0];
      const { frame, shown } = this.tiles[0] ?? R.drawnTile(viewer, cell, this.#view);
      const mark = R.markOfElement(frame, shown, element);
      const [from, to] = [camera.centre, mark && R.centre(mark.box)];
      const inSight = (corner) => R.holds(R.grown(camera.box(size), -EDGE / camera.scale), corner);
      if (!to || [mark.box.slice(0, 2), mark.box.slice(2)].every(inSight)) return [0, 0];
      if (camera.scrolls) {
        const [left, top] = to.map((at, i) => at - size[i] / 2);
        this.surface.scrollTo({ left, top, behavior: CALM.matches ? "auto" : "smooth" });
        return [0, 0];
      }
      camera.centre = to;
      this.#look(camera.box(size));
      return to.map((at, i) => at - from[i]);
    }

    async #travel(before, duration, shift = [0, 0]) {
      const transition = (this.#transition = {});
      this.node.ariaBusy = "true";
      this.viewer.pointing.leave();
      const reach = this.#reach();
      const pairs = this.tiles
        .flatMap(({ index, marks }) => R.pairs(before.find((t) => t.index === index)?.marks ?? marks, marks))
        .map(([start, end]) => [R.moved(start, ...shift), end])
        .filter(([start, end]) => R.meet(reach, R.hull([start.box, end.box])));
      const kept = new Set(R.affordable(pairs.map(([, end]) => end)));
      const wanted = () => this.#transition === transition;
      const moving = pairs.filter(([, end]) => kept.has(end));
      await R.travel(this.#canvas, moving, this.#view, { duration, wanted });
      if (!wanted()) return;
      this.#transition = null;
      this.invalidate();
    }

    #draw() {
      if (this.moving) return; // a drawing follows every transition
      if (this.visible && this.viewer.series.frames.length) {
        const [before, scale] = [this.tiles, this.#view?.scale];
        this.#prepare();
        const [was, now] = [before[0], this.tiles[0]];
        if (now && !this.embedded) this.viewer.showLevel(now.level);
        const cause = scale !== this.#view.scale || was?.fits.length < now?.fits.length; // and no resize
        const grows = was && now && was.level !== now.level && cause;
        if (grows && !CALM.matches) return this.#travel(before, LEVEL_MS);
        const reach = this.#reach();
        const marks = this.tiles.flatMap((t) => t.marks).filter((mark) => R.meet(mark.box, reach));
        const drawn = R.affordable(marks);
        const whole = drawn.length === marks.length && !this.tiles.some((tile) => tile.partial);
        this.#notice.hidden = whole && !now?.level;
        this.#notice.textContent = whole && !this.#cells[0].frame.counted ? "Zoom in for names" : "Zoom in to see more";
        R.draw(this.#canvas, drawn, this.#view);
        this.viewer.pointing.relight(this);
      } else this.tiles = [];
      this.node.ariaBusy = "false";
    }
  };
})((window.RectEuler ??= {}));
