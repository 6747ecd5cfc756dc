// What is at a place: a tooltip under the pointer, and a card for the place that was clicked.
((O) => {
  const MOST_IN_TOOLTIP = 8;
  const MOST_OUTLINED = 40;
  const MOST_IN_CARD = 1000;
  const TOOLTIP_GAP = 14; // pixels

  function description(place, most) {
    const { html } = window.RectEuler;
    const { box } = place;
    const rounded = (value, i) => {
      const digits = Math.ceil(Math.log10((Math.abs(value) || 1) / (box[i + 2] - box[i])));
      return Number(value.toPrecision(window.RectEuler.clamp(digits + 1, 1, 15)));
    };
    const [x, y] = window.RectEuler.centre(box).map(rounded);
    const listed = place.rectangles.slice(0, most);
    const more = place.depth - listed.length;
    return [
      html("strong", {}, `Depth ${place.depth.toLocaleString("en")}`),
      html("p", {}, `Grid value ${place.cell.toLocaleString("en")}`),
      html("p", {}, `x ${x}, y ${y}`),
      html("ul", {}, listed.map((r) => html("li", { title: r.box.join(", ") }, r.name))),
      html("p", {}, more > 0 && `+ ${more.toLocaleString("en")} more`),
    ];
  }

  O.Places = class {
    #pointer = null; // {map, event} while it is over a map
    #hovered = [];
    #pinned = [];

    constructor(viewer) {
      const { html } = window.RectEuler;
      this.viewer = viewer;
      this.tooltip = html("div", { class: "overlap-place overlap-tooltip", hidden: true });
      this.card = html("div", { class: "overlap-place overlap-card", role: "status", hidden: true });
      this.follow = O.oneAtATime(() => this.#describe());
    }

    /** The rectangles to outline on every map. */
    get boxes() {
      const shown = this.#hovered.length ? this.#hovered : this.#pinned;
      return shown.slice(0, MOST_OUTLINED).map(({ box }) => box);
    }

    hover(map, event) {
      this.#pointer = { map, event };
      this.#moveTooltip();
      this.follow();
    }

    leave() {
      this.#pointer = null;
      this.#hovered = [];
      this.tooltip.hidden = true;
      this.viewer.invalidate();
    }

    click(map, event) {
      this.pin(map.pixelOf(map.pointAt(event)));
    }

    /** Show the deepest place within a box, and return it. */
    async pin(box) {
      const place = await this.#ask(box, MOST_IN_CARD);
      if (!place) return null;
      const close = window.RectEuler.iconButton("close", "Close", () => this.unpin());
      this.card.replaceChildren(close, ...description(place, MOST_IN_CARD));
      this.card.hidden = false;
      this.#pinned = place.rectangles;
      this.viewer.invalidate();
      return place;
    }

    unpin() {
      this.card.hidden = true;
      this.#pinned = [];
      this.viewer.invalidate();
    }

    async #ask(window, most) {
      const { data } = this.viewer;
      const place = await O.ask("place", { data: data.key, grid: data.size, window, most }, "json");
      return data === this.viewer.data ? place : null;
    }

    async #describe() {
      if (!this.#pointer) return;
      const { map, event } = this.#pointer;
      const place = await this.#ask(map.pixelOf(map.pointAt(event)), MOST_OUTLINED);
      if (!place || !this.#pointer) return;
      this.tooltip.replaceChildren(...description(place, MOST_IN_TOOLTIP));
      this.tooltip.hidden = false;
      this.#hovered = place.rectangles;
      this.#moveTooltip();
      this.viewer.invalidate();
    }

    #moveTooltip() {
      const { clientX, clientY } = this.#pointer.event;
      const beside = (at, size, room) =>
        Math.max(0, at + TOOLTIP_GAP + size < room ? at + TOOLTIP_GAP : at - TOOLTIP_GAP - size);
      this.tooltip.style.left = `${beside(clientX, this.tooltip.offsetWidth, innerWidth)}px`;
      this.tooltip.style.top = `${beside(clientY, this.tooltip.offsetHeight, innerHeight)}px`;
    }
  };
})((window.RectEulerOverlap ??= {}));
