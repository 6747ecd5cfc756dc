// The viewer: what the user has chosen, and the tabs that show it. The dashboard and the
// exported page each make one.
((R) => {
  const NEEDS_TIME = {
    compare: "There is only one timestamp, so there is nothing to compare.",
    playback: "There is only one timestamp, so there is nothing to play.",
  };

  R.Viewer = class {
    series = new R.Series();
    stages = new Set();
    listeners = []; // hear of each change of state
    pointing = new R.Pointing(this);
    #message = R.html("div", { class: "viewer-message", role: "status" });
    #pins = R.html("div", { class: "pins" });
    #status = null;

    /**
     * `style` has the fields of Python's Style, and the two highlight colours. Without
     * `fetchChanges` there is no Compare tab.
     */
    constructor(root, { style, fetchChanges, ...state }) {
      const unset = { timestamp: null, before: null, after: null, element: null, set: null };
      this.state = { tab: "overview", ...unset, pinnedAt: null, style, ...state };
      this.modes = { overview: new R.Overview(this), playback: new R.Playback(this) };
      if (fetchChanges) this.modes.compare = new R.Compare(this, fetchChanges);
      this.root = root;
      root.classList.add("viewer");
      root.append(...Object.values(this.modes).map((mode) => mode.node), this.#pins, this.#message);
      document.body.append(this.pointing.tooltip);
      document.addEventListener("keydown", (event) => {
        const free = event.target === document.body || root.contains(event.target);
        if (event.key === "Escape" && free && !R.isTyping(event))
          this.update({ element: null, set: null });
      });
      this.#refresh();
    }

    get mode() {
      return this.modes[this.state.tab];
    }

    update(changes) {
      Object.assign(this.state, changes);
      this.#refresh();
      this.listeners.forEach((listener) => listener(changes));
    }

    /** Show a series, or a better draft of it: zoom and pins stay. */
    show(series) {
      this.series = series;
      this.#status = null;
      this.#refresh();
    }

    /** Show, in place of the diagrams, { text, busy, actions: [[label, function]] }. */
    tell(status) {
      this.series = new R.Series();
      this.#status = status;
      this.stages.forEach((stage) => stage.camera.fit());
      this.#refresh();
    }

    /** Say whether more timestamps, or a better draft, may still come. */
    expect(more) {
      this.root.ariaBusy = String(more);
      if (this.series.frames.length === 1 && this.state.tab in NEEDS_TIME) this.#refresh();
    }

    /** Pin an element or a set from outside the picture, and bring it into view. */
    pin(changes) {
      this.update(changes);
      const { element, set } = changes;
      const find = (frame) =>
        element === undefined ? R.bodiesOf(frame, set) : frame.marksOf(element);
      this.stages.forEach((stage) => stage.visible && stage.reveal(find));
    }

    /** Give a set a colour, or with null its own again. */
    recolour(set, colour) {
      const { style } = this.state;
      const colours = Object.entries({ ...style.colours, [set]: colour }).filter(([, c]) => c);
      this.update({ style: { ...style, colours: Object.fromEntries(colours) } });
    }

    #refresh() {
      const { series, state } = this;
      this.palette = new R.Palette(series.colours, state.style);
      const status = this.#status ?? this.#obstacle();
      const active = !status && series.frames.length ? this.mode : null;
      for (const mode of Object.values(this.modes)) {
        mode.node.hidden = mode !== active;
        if (mode !== active) mode.suspend?.();
      }
      active?.refresh();
      this.stages.forEach((stage) => stage.embedded && stage.invalidate());
      this.#pins.replaceChildren(...(active ? R.pinCards(this) : []));
      this.#showMessage(status);
    }

    #obstacle() {
      const text = this.series.frames.length === 1 && NEEDS_TIME[this.state.tab];
      if (text && this.root.ariaBusy === "true") return { text: "Laying out…", busy: true };
      return (
        text && { text, actions: [["Show the diagram", () => this.update({ tab: "overview" })]] }
      );
    }

    #showMessage(status) {
      this.#message.hidden = !status;
      if (!status) return;
      const button = ([label, onclick]) =>
        R.html("button", { class: "action-button", onclick }, label);
      this.#message.classList.toggle("busy", Boolean(status.busy));
      this.#message.replaceChildren(
        R.html("div", { class: "emblem", "aria-hidden": true }),
        R.html("p", {}, status.text),
        R.html("div", {}, (status.actions ?? []).map(button)),
      );
    }
  };
})((window.RectEuler ??= {}));
