// One map. It moves the rasters that it has at once, and asks for an exact one of the new window.
((O) => {
  const LONGEST_SIDE = 2560; // pixels of a raster; the server gives no more
  const TICK_PITCH = 70; // pixels, at least
  const BLURRIEST = 200; // a raster that is magnified more than this shows nothing useful
  const OUTLINE = { colour: "#1f2933", halo: "#ffffffb0" };

  O.Map = class {
    size = [0, 0];
    raster = null;
    #whole = null; // the raster of the fitted view, which fills the gaps while the map moves
    #shown = null;
    #subject = null;

    /** `viewer` gives the data, the colours and the boxes to outline. */
    constructor(viewer, layer, camera) {
      const { html } = window.RectEuler;
      Object.assign(this, { viewer, layer, camera, canvas: html("canvas") });
      this.surface = html("div", { class: "overlap-surface", "data-layer": layer }, this.canvas);
      this.axes = ["x", "y"].map((axis) => html("div", { class: `overlap-axis-${axis}` }));
      this.refresh = O.oneAtATime(() => this.#fetch());
      new ResizeObserver(() => {
        this.size = [this.surface.clientWidth, this.surface.clientHeight];
        viewer.invalidate();
      }).observe(this.surface);
    }

    get visible() {
      return this.size.every(Boolean);
    }

    get window() {
      return this.camera.window(this.size);
    }

    /** The point of the plane under a pointer. */
    pointAt({ clientX, clientY }) {
      const { left, top } = this.canvas.getBoundingClientRect();
      const [x0, y0, x1, y1] = this.window;
      const down = (clientY - top) / this.size[1];
      const along = this.camera.yDown ? down : 1 - down;
      return [x0 + ((clientX - left) / this.size[0]) * (x1 - x0), y0 + along * (y1 - y0)];
    }

    /** The box of the pixel that holds a point. */
    pixelOf(point) {
      const view = this.window;
      const sides = this.size.map((pixels, i) => (view[i + 2] - view[i]) / pixels);
      const corner = point.map((c, i) => view[i] + Math.floor((c - view[i]) / sides[i]) * sides[i]);
      return [...corner, ...corner.map((c, i) => c + sides[i])];
    }

    #onScreen([x, y]) {
      const [x0, y0, x1, y1] = this.window;
      const along = (y - y0) / (y1 - y0);
      const down = this.camera.yDown ? along : 1 - along;
      return [((x - x0) / (x1 - x0)) * this.size[0], down * this.size[1]];
    }

    #request() {
      const { key, size } = this.viewer.data;
      const subject = { data: key, ...(this.layer === "grid" && { grid: size }) };
      const [width, height] = this.size.map((side) => Math.min(side, LONGEST_SIDE));
      const parameters = { ...subject, window: this.window, width, height };
      return { parameters, id: JSON.stringify(parameters), subject: JSON.stringify(subject) };
    }

    async #fetch() {
      if (!this.visible || this.#request().id === this.#shown) return;
      const { parameters, id, subject } = this.#request();
      const { fitted } = this.camera;
      const buffer = await O.ask(`raster/${this.layer}`, parameters, "arrayBuffer");
      if (!buffer || subject !== this.#subject) return;
      this.raster = new O.Raster(buffer, parameters);
      if (fitted) this.#whole = this.raster;
      this.#shown = id;
      this.viewer.invalidate();
    }

    /** Drop the rasters of other data, and ask for the one that is due. */
    update() {
      const { id, subject } = this.#request();
      if (subject !== this.#subject) this.raster = this.#whole = this.#shown = null;
      this.#subject = subject;
      this.surface.setAttribute("aria-busy", id !== this.#shown);
      if (id !== this.#shown) this.refresh();
    }

    draw(colours, boxes) {
      const ratio = window.devicePixelRatio;
      [this.canvas.width, this.canvas.height] = this.size.map((side) => Math.round(side * ratio));
      const context = this.canvas.getContext("2d");
      context.scale(this.canvas.width / this.size[0], this.canvas.height / this.size[1]);
      context.imageSmoothingEnabled = false;
      for (const raster of new Set([this.#whole, this.raster])) {
        if (raster) this.#paint(context, raster, colours);
      }
      this.#outline(context, boxes);
      this.axes.forEach((axis, i) => axis.isConnected && axis.replaceChildren(...this.#ticks(i)));
    }

    #paint(context, raster, colours) {
      const [left, top] = this.#onScreen(raster.window);
      const [right, bottom] = this.#onScreen(raster.window.slice(2));
      if (right - left > BLURRIEST * this.size[0]) return;
      context.save();
      context.transform(right - left, 0, 0, bottom - top, left, top);
      context.drawImage(raster.image(colours), 0, 0, 1, 1);
      context.restore();
    }

    #outline(context, boxes) {
      const near = (point) => point.map((c, i) => window.RectEuler.clamp(c, -4, this.size[i] + 4));
      context.beginPath();
      for (const box of boxes) {
        const [[x0, y0], [x1, y1]] = [box, box.slice(2)].map((p) => near(this.#onScreen(p)));
        context.rect(x0, y0, x1 - x0, y1 - y0);
      }
      for (const [strokeStyle, lineWidth] of [[OUTLINE.halo, 3], [OUTLINE.colour, 1]]) {
        Object.assign(context, { strokeStyle, lineWidth }).stroke();
      }
    }

    #ticks(axis) {
      const view = this.window;
      const text = (value) => String(value).replace("-", "−");
      const within = (pitch) => O.roundNumbers(view[axis], view[axis + 2], this.size[axis] / pitch);
      const longest = Math.max(...within(TICK_PITCH).map((value) => text(value).length));
      return within(Math.max(TICK_PITCH, 9 * longest)).map((value) => {
        const style = `${axis ? "top" : "left"}:${this.#onScreen([value, value])[axis]}px`;
        return window.RectEuler.html("span", { style }, text(value));
      });
    }
  };
})((window.RectEulerOverlap ??= {}));
