// Which part of the plane is on the screen. Stages that share a camera zoom together.
((R) => {
  const MARGIN = 10; // pixels round a fitted picture
  const LARGEST_FIT = 1.6; // pixels for a unit
  const LARGEST_SCALE = 12;
  const FARTHEST_OUT = 0.5; // times the scale that fits

  R.Camera = class {
    fitted = true; // until the user moves it, the camera follows the content and the window
    centre = [0, 0];
    scale = 1;
    stages = [];
    #leastScale = 0;

    /** The scale and centre that show a box in a stage of this size. */
    #framing(box, size) {
      const scales = R.sides(box).map((side, i) => Math.max(1, size[i] - 2 * MARGIN) / (side || 1));
      return { scale: Math.min(LARGEST_FIT, ...scales), centre: R.centre(box) };
    }

    follow(box, size) {
      const framing = this.#framing(box, size);
      this.#leastScale = FARTHEST_OUT * framing.scale;
      if (this.fitted) Object.assign(this, framing);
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

    lookAt(centre, leastScale) {
      this.#move({ centre, scale: Math.max(this.scale, leastScale) });
    }

    /** Move the picture by so many pixels. */
    pan(dx, dy) {
      this.#move({ centre: [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale] });
    }

    /** Zoom about a point of the plane, which stays where it is on the screen. */
    zoom(factor, about = this.centre) {
      const scale = R.clamp(this.scale * factor, this.#leastScale, LARGEST_SCALE);
      const centre = about.map((c, i) => c + ((this.centre[i] - c) * this.scale) / scale);
      this.#move({ scale, centre });
    }

    #move(change) {
      Object.assign(this, change, { fitted: false });
      this.stages.forEach((stage) => stage.glide());
    }
  };
})((window.RectEuler ??= {}));
