// The maps of the page /overlap, with their shared camera, legend and tools.
((O) => {
  const HELP = "Drag or use the arrow keys to move, scroll or press + and - to zoom, Enter for names.";
  const DEEPEST_SHARE = 0.35; // of the map, for the rectangles at the deepest place
  const CAPTIONS = {
    exact: () => "Exact",
    grid: ({ size }) => `Grid of ${size.toLocaleString("en")} × ${size.toLocaleString("en")}`,
    rectangles: () => "The rectangles",
  };

  O.Viewer = class {
    #due = false;
    #legendId = null;

    constructor(root, previewRoot) {
      const { html } = window.RectEuler;
      this.pointing = new O.Places(this);
      this.camera = new O.Camera(() => this.#shown[0].size, () => this.#moved());
      this.maps = Object.keys(CAPTIONS).map((layer) => this.#map(layer));
      this.preview = new O.Map(this, "rectangles", new O.Camera(null, () => this.invalidate()));
      this.legend = html("div", { class: "overlap-legend" });
      const { card, tooltip } = this.pointing;
      root.replaceChildren(
        html("div", { class: "overlap-row" }, this.maps.map((map) => map.figure), card),
        html("div", { class: "overlap-foot" }, this.legend, this.#tools()),
        tooltip,
      );
      this.preview.surface.setAttribute("role", "img");
      this.preview.surface.setAttribute("aria-label", "Preview of all the rectangles");
      previewRoot.replaceChildren(this.preview.surface);
    }

    get #shown() {
      return this.maps.filter((map) => map.visible && !map.figure.hidden);
    }

    #map(layer) {
      const R = window.RectEuler;
      const map = new O.Map(this, layer, this.camera);
      map.caption = R.html("figcaption");
      map.figure = R.html("figure", {}, map.caption, map.surface, map.axes);
      map.zoomToTile = (point) => this.camera.zoom(R.ZOOM_STEP ** 2, point); // on a double click
      Object.assign(map.surface, { tabIndex: 0, role: "application" });
      map.surface.addEventListener("keydown", ({ key }) => {
        if (key === "Enter") this.pointing.pin(map.pixelOf(this.camera.centre));
        if (key === "Escape") this.pointing.unpin();
      });
      R.listenToGestures(map);
      return map;
    }

    #tools() {
      const { html, iconButton, ZOOM_STEP } = window.RectEuler;
      const deepest = { type: "button", class: "btn btn-sm btn-light" };
      return html(
        "div",
        { class: "overlap-tools" },
        html("button", { ...deepest, onclick: () => this.#visitDeepest() }, "Deepest place"),
        iconButton("minus", "Zoom out", () => this.camera.zoom(1 / ZOOM_STEP)),
        iconButton("plus", "Zoom in", () => this.camera.zoom(ZOOM_STEP)),
        iconButton("fit", "Show everything", () => this.camera.fit()),
      );
    }

    async #visitDeepest() {
      const place = await O.busyWith(this.pointing.pin(this.data.bounds));
      if (!place?.depth) return;
      const [x, y] = window.RectEuler.centre(place.box);
      const reach = ({ box }) => [x - box[0], y - box[1], box[2] - x, box[3] - y];
      const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
      const reaches = place.rectangles.map(reach);
      const [dx, dy] = [0, 1].map((i) => median(reaches.map((r) => Math.max(r[i], r[i + 2]))));
      this.camera.frame([x - dx, y - dy, x + dx, y + dy], DEEPEST_SHARE);
    }

    /** `data` is the server's description; `display` holds the values of the controls. */
    show(data, display) {
      const before = this.data;
      Object.assign(this, { data, display });
      for (const camera of [this.camera, this.preview.camera]) {
        Object.assign(camera, { bounds: data.bounds, yDown: display.yDown });
        if (data.key !== before?.key) camera.fit();
      }
      if (data.key !== before?.key || data.size !== before.size) this.pointing.unpin();
      for (const map of this.maps) {
        map.figure.hidden = !display.layers.includes(map.layer);
        map.caption.textContent = CAPTIONS[map.layer](data);
        map.surface.setAttribute("aria-label", `${map.caption.textContent}. ${HELP}`);
      }
      this.invalidate();
    }

    #moved() {
      this.pointing.leave(); // another place is under the pointer now
    }

    invalidate() {
      if (this.#due) return;
      this.#due = true;
      requestAnimationFrame(() => {
        this.#due = false;
        this.#draw();
      });
    }

    /** One scale for both maps, so that equal colours mean equal depths. */
    get scale() {
      const { layers, stops, spacing, stretch } = this.display;
      const deeper = layers.includes("grid") ? "grid" : "exact";
      const rasters = this.#shown.map((map) => map.raster).filter((raster) => raster?.top);
      const inView = stretch && rasters.length > 0;
      const low = inView ? Math.min(...rasters.map((raster) => raster.low)) : 1;
      const top = inView ? Math.max(...rasters.map((raster) => raster.top)) : this.data.tops[deeper];
      const logarithmic = spacing === "auto" ? this.data.skewed[deeper] : spacing === "logarithmic";
      return new O.Scale(stops, low, Math.max(low, top), logarithmic);
    }

    /** The part of the data that is in view, or null if that is all of it or none. */
    get window() {
      const [view, { bounds }] = [this.#shown[0].window, this.data];
      const part = view.map((side, i) => (i < 2 ? Math.max : Math.min)(side, bounds[i]));
      const whole = part.every((side, i) => side === bounds[i]);
      return whole || part[0] >= part[2] || part[1] >= part[3] ? null : part;
    }

    #draw() {
      const shown = this.#shown;
      if (!shown.length) return;
      shown.forEach((map) => map.update());
      const coloured = shown[0].layer !== "rectangles";
      const colours = coloured ? this.scale : O.outlineColours(shown[0].raster);
      shown.forEach((map) => map.draw(colours, this.pointing.boxes));
      if (colours.id !== this.#legendId) {
        this.legend.replaceChildren(...(coloured ? colours.legend() : []));
        this.#legendId = colours.id;
      }
      if (!this.preview.visible) return;
      this.preview.update();
      const inView = this.camera.fitted ? [] : [shown[0].window];
      this.preview.draw(O.outlineColours(this.preview.raster), inView);
    }
  };
})((window.RectEulerOverlap ??= {}));
