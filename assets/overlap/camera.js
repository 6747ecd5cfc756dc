// Which part of the plane the maps show. Zoom counts from the whole, so maps of any size share it.
((O) => {
  const MARGIN = 0.96; // the share of a map that fitted data fills
  const LONGEST_ASPECT = 8; // beyond this the axes have different units, so each gets its own scale
  const FARTHEST_OUT = 0.5;
  const FINEST_SPAN = 1e-11; // times the coordinates: about 50,000 doubles across a map

  O.Camera = class {
    bounds = [0, 0, 1, 1];
    yDown = false;

    /** `size()` is that of the map which is dragged; `moved()` is called after every change. */
    constructor(size, moved) {
      Object.assign(this, { size, moved, centre: [0.5, 0.5], level: 1 });
    }

    get #spans() {
      return [this.bounds[2] - this.bounds[0], this.bounds[3] - this.bounds[1]];
    }

    get #middle() {
      return this.#spans.map((span, i) => this.bounds[i] + span / 2);
    }

    get fitted() {
      return this.level === 1 && this.centre.every((c, i) => c === this.#middle[i]);
    }

    /** Pixels for a unit, along x and y. */
    scales(size) {
      const spans = this.#spans;
      const fits = spans.map((span, i) => (MARGIN * this.level * size[i]) / span);
      const stretched = Math.max(...spans) / Math.min(...spans) > LONGEST_ASPECT;
      return stretched ? fits : fits.map(() => Math.min(...fits));
    }

    window(size) {
      const [x, y] = this.centre;
      const [dx, dy] = this.scales(size).map((scale, i) => size[i] / 2 / scale);
      return [x - dx, y - dy, x + dx, y + dy];
    }

    fit() {
      this.#move(this.#middle, 1);
    }

    /** Show a box, at this share of the map's sides. */
    frame(box, share) {
      const ratios = this.#spans.map((span, i) => span / (box[i + 2] - box[i]));
      this.#move([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2], share * Math.min(...ratios));
    }

    pan(dx, dy) {
      const [sx, sy] = this.scales(this.size());
      const [x, y] = this.centre;
      this.#move([x - dx / sx, y + (this.yDown ? -dy : dy) / sy], this.level);
    }

    /** Zoom about a point of the plane, which stays where it is on the screen. */
    zoom(factor, about = this.centre) {
      const level = this.#allowed(this.level * factor);
      this.#move(about.map((c, i) => c + ((this.centre[i] - c) * this.level) / level), level);
    }

    #allowed(level) {
      const reach = (i) => Math.max(Math.abs(this.bounds[i]), Math.abs(this.bounds[i + 2]));
      const closest = Math.min(...this.#spans.map((span, i) => span / (FINEST_SPAN * reach(i))));
      return Math.max(FARTHEST_OUT, Math.min(level, Math.max(1, closest)));
    }

    #move(centre, level) {
      // The centre stays near the data, so that a drag cannot lose it.
      const slack = this.#spans.map((span) => span / 2);
      const near = (c, i) =>
        window.RectEuler.clamp(c, this.bounds[i] - slack[i], this.bounds[i + 2] + slack[i]);
      Object.assign(this, { centre: centre.map(near), level: this.#allowed(level) });
      this.moved();
    }
  };
})((window.RectEulerOverlap ??= {}));
