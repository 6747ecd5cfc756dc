// Which part of the plane is on the screen. Stages that share a camera zoom together.
((R) => {
  const MARGIN = 10; // pixels round a framed tile
  const FARTHEST_OUT = 0.5; // times the scale that shows all

  R.Camera = class {
    fitted = true; // until the user moves it, the camera follows the content and the window
    scrolls = false; // it is fitted to content that is larger than the window
    centre = [0, 0];
    scale = 1;
    stages = [];
    #scales = [0, Infinity];

    /** The scale and centre that show a box in a stage of this size. */
    #framing(box, size) {
      const scales = R.sides(box).map((side, i) => Math.max(1, size[i] - 2 * MARGIN) / (side || 1));
      return { scale: Math.min(...scales), centre: R.centre(box) };
    }

    follow(box, size, largestScale) {
      this.#scales = [FARTHEST_OUT * this.#framing(box, size).scale, largestScale];
      this.scrolls = this.fitted && size.some((side, i) => box[i + 2] > side + 1);
      if (this.fitted) Object.assign(this, { scale: 1, centre: size.map((side) => side / 2) });
    }

    /** Keep up with a stage that was scrolled, and take the others along. */
    scrolled({ surface: { scrollLeft, scrollTop }, size }) {
      if (!this.scrolls) return;
      this.centre = [scrollLeft + size[0] / 2, scrollTop + size[1] / 2];
      for (const { surface } of this.stages) {
        const apart = Math.hypot(surface.scrollLeft - scrollLeft, surface.scrollTop - scrollTop);
        if (apart > 1) surface.scrollTo(scrollLeft, scrollTop);
      }
    }

    box(size) {
      const [x, y] = this.centre;
      const [dx, dy] = size.map((side) => side / 2 / this.scale);
      return [x - dx, y - dy, x + dx, y + dy];
    }

    fit() {
      this.fitted = true;
      this.stages.forEach((stage) => stage.invalidate());
    }

    frame(box, size) {
      this.#move(this.#framing(box, size));
    }

    lookAt(centre) {
      this.pan(...[0, 1].map((i) => (this.centre[i] - centre[i]) * this.scale));
    }

    /** Move the picture by so many pixels. */
    pan(dx, dy) {
      if (this.scrolls) return this.stages.forEach(({ surface }) => surface.scrollBy(-dx, -dy));
      this.#move({ centre: [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale] });
    }

    /** Zoom about a point of the plane, which stays where it is on the screen. */
    zoom(factor, about = this.centre) {
      const scale = R.clamp(this.scale * factor, ...this.#scales);
      const centre = about.map((c, i) => c + ((this.centre[i] - c) * this.scale) / scale);
      this.#move({ scale, centre });
    }

    #move(change) {
      Object.assign(this, change, { fitted: false, scrolls: false });
      this.stages.forEach((stage) => stage.glide());
    }
  };
})((window.RectEuler ??= {}));
