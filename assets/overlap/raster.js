// The values that the server found for one window, as an image.
((O) => {
  O.Raster = class {
    #image = document.createElement("canvas");
    #colouredBy = null;
    low = Infinity; // of the values above 0
    top = 0;

    constructor(buffer, { window, width, height }) {
      Object.assign(this, { window, values: new Int32Array(buffer) });
      Object.assign(this.#image, { width, height });
      let { low, top } = this;
      for (const value of this.values) {
        if (value > top) top = value;
        if (value && value < low) low = value;
      }
      Object.assign(this, { low, top });
    }

    /** A canvas whose first row has the least y. */
    image(colours) {
      if (this.#colouredBy === colours.id) return this.#image;
      const table = new Uint8Array(4 * (this.top + 1)).fill(255);
      for (let value = this.low; value <= this.top; value++) {
        table.set(colours.colour(value), 4 * value);
      }
      const packed = new Uint32Array(table.buffer);
      const data = new ImageData(this.#image.width, this.#image.height);
      const pixels = new Uint32Array(data.data.buffer);
      for (let i = 0; i < pixels.length; i++) pixels[i] = packed[this.values[i]];
      this.#image.getContext("2d").putImageData(data, 0, 0);
      this.#colouredBy = colours.id;
      return this.#image;
    }
  };
})((window.RectEulerOverlap ??= {}));
