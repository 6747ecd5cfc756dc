// The colour of each depth, and the legend that tells it.
((O) => {
  const MOST_SWATCHES = 18;
  const LABEL_ROOM = 0.1; // the share of the bar between two labels
  const OUTLINE = { inside: [232, 238, 245], lone: [125, 163, 205], crowded: [16, 42, 78] };
  const CROWD = 32; // fewer outlines than this never make a pixel darkest

  const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const mix = (from, to, share) => from.map((c, i) => Math.round(c + (to[i] - c) * share));

  /** Multiples of 1, 2 or 5 times a power of ten from low to high: at most about `most`. */
  O.roundNumbers = (low, high, most) => {
    const least = (high - low) / Math.max(most, 2);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((m) => m * power).find((s) => s >= least);
    const first = Math.ceil(low / step);
    const length = Math.floor(high / step) - first + 1;
    return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
  };

  /** For a raster of outlines, where a value is 1 inside, and 1 more for each outline. */
  O.outlineColours = (raster) => {
    const most = Math.max(CROWD, raster?.top ?? 0);
    const line = (count) => mix(OUTLINE.lone, OUTLINE.crowded, Math.sqrt((count - 1) / most));
    return { id: `outlines ${most}`, colour: (value) => (value > 1 ? line(value - 1) : OUTLINE.inside) };
  };

  O.Scale = class {
    constructor(stops, low, top, logarithmic) {
      Object.assign(this, { stops, low, top, logarithmic });
      this.id = JSON.stringify([stops, low, top, logarithmic]);
    }

    share(depth) {
      const spaced = this.logarithmic ? Math.log : (value) => value;
      const [from, to] = [spaced(this.low), spaced(Math.max(this.top, this.low + 1))];
      return window.RectEuler.clamp((spaced(depth) - from) / (to - from), 0, 1);
    }

    colour(depth) {
      const place = this.share(depth) * (this.stops.length - 1);
      const stop = Math.min(Math.floor(place), this.stops.length - 2);
      return mix(channels(this.stops[stop]), channels(this.stops[stop + 1]), place - stop);
    }

    /** A swatch for each depth while they are few, or else a bar. */
    legend() {
      const { html } = window.RectEuler;
      const count = this.top - this.low + 1;
      const few = count <= MOST_SWATCHES;
      const depths = few ? Array.from({ length: count }, (_, i) => this.low + i) : this.#labelled();
      const band = (d, i) => `rgb(${this.colour(d)}) ${i / count / 0.01}% ${(i + 1) / count / 0.01}%`;
      const place = (depth, i) => 100 * (few ? (i + 0.5) / count : this.share(depth));
      const paint = `linear-gradient(to right, ${few ? depths.map(band) : this.stops})`;
      const labels = depths.map((depth, i) =>
        html("span", { style: `left:${place(depth, i)}%` }, depth.toLocaleString("en")),
      );
      const style = `background:${paint};${few ? `max-width:${26 * count}px` : ""}`;
      const caption = this.logarithmic && !few ? "Depth (log)" : "Depth";
      return [html("span", {}, caption), html("div", { class: "overlap-ramp", style }, labels)];
    }

    #labelled() {
      const steps = Array.from({ length: 18 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
      const wide = this.logarithmic && this.top > 5 * this.low;
      const kept = [this.low, this.top];
      for (const depth of wide ? steps : O.roundNumbers(this.low, this.top, 6)) {
        const apart = (other) => Math.abs(this.share(depth) - this.share(other)) > LABEL_ROOM;
        if (kept.every(apart)) kept.push(depth);
      }
      return kept.sort((a, b) => a - b);
    }
  };
})((window.RectEulerOverlap ??= {}));
