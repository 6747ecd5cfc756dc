// Turns a mark's paint into a colour, by the same rules as layout_engine/draw/style.py.
((R) => {
  const EQUAL_CONTRAST = 0.179; // WCAG luminance at which black and white contrast equally
  const LIGHTEST_INK = 0.14; // luminance of text in a set's colour
  const UNKNOWN_SET = "#66707a";

  const channels = (colour) => [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16) / 255);
  const byte = (channel) => Math.round(255 * channel);

  const linear = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  const encoded = (c) => (c <= 0.0031308 ? 12.92 * c : 1.055 * c ** (1 / 2.4) - 0.055);
  const hex = (rgb) => `#${rgb.map((c) => byte(c).toString(16).padStart(2, "0")).join("")}`;

  function luminance(colour) {
    const [red, green, blue] = channels(colour).map(linear);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }

  R.contrasting = (colour) => (luminance(colour) > EQUAL_CONTRAST ? "#000000" : "#ffffff");

  function inked(colour) {
    const factor = Math.min(1, LIGHTEST_INK / luminance(colour));
    return hex(channels(colour).map((c) => encoded(linear(c) * factor)));
  }

  /** Multiply the HSL saturation: the channels spread from the lightness in proportion to it. */
  function saturated(colour, factor) {
    const rgb = channels(colour);
    const [least, most] = [Math.min(...rgb), Math.max(...rgb)];
    if (least === most) return colour;
    const lightness = (least + most) / 2;
    const spread = Math.min(factor, (1 - Math.abs(2 * lightness - 1)) / (most - least));
    return hex(rgb.map((c) => lightness + (c - lightness) * spread));
  }

  R.Palette = class {
    #cache = new Map();

    /** `colours` are the layout's own; `style` holds the user's choices. */
    constructor(colours, style) {
      this.base = new Map([...colours, ...Object.entries(style.colours)]);
      this.style = style;
    }

    colour(set) {
      if (!this.#cache.has(set)) {
        this.#cache.set(set, saturated(this.base.get(set) ?? UNKNOWN_SET, this.style.saturation));
      }
      return this.#cache.get(set);
    }

    /** A paint ("#rrggbb" or [set, use]) as a CSS colour. */
    css(paint, opacity = 1) {
      const [set, use] = Array.isArray(paint) ? paint : [];
      const solid = use ? this.colour(set) : paint;
      const colour = use === "contrast" ? R.contrasting(solid) : use === "ink" ? inked(solid) : solid;
      const alpha = opacity * (use === "tint" ? this.style.fill_opacity : 1);
      return `rgba(${channels(colour).map(byte).join(",")},${+alpha.toFixed(3)})`;
    }

    /** Links show only with their set's highlight: all at once they would read as borders. */
    shows(mark) {
      return mark.role === "dot" ? this.style.dots : mark.role !== "link";
    }
  };
})((window.RectEuler ??= {}));
