// The viewer: what the user has chosen, and the tabs that show it. The dashboard and the
// exported page each make one.
((R) => {
  const NEEDS_TIME = {
    compare: "There is only one timestamp, so there is nothing to compare.",
    playback: "There is only one timestamp, so there is nothing to play.",
  };

  const ALL_PARTS = { letters: false, captions: true, legend: true };

  R.Viewer = class {
    series = new R.Series();
    stages = new Set();
    listeners = []; // hear of each change of state
    clicks = []; // these, and what follows, are described in host/types.d.ts
    layers = [];
    kept = new Map();
    run = null;
    cohort = null;
    directory = null;
    onWish = null;
    lives = new R.Lives(this);
    dock = R.html("aside", { class: "dock", "aria-label": "Pins and selection" });
    tools = R.html("div", { class: "viewer-tools" });
    pointing = new R.Pointing(this);
    #message = R.html("div", { class: "viewer-message", role: "status" });
    #pins = R.html("div", { class: "pins" });
    #body = R.html("div", { class: "viewer-body" });
    #margins = new R.Margins(this);
    #words;
    #status = null;

    /** `style` has the fields of Python's Style. The other options are in host/types.d.ts. */
    constructor(root, { style, saved = {}, scrolls = false, guest = false, parts = ALL_PARTS, ...state }) {
      const unset = { timestamp: null, before: null, after: null, element: null, set: null };
      const unwritten = { title: null, subtitle: null, source: null, notes: null };
      Object.assign(this, { root, saved, scrolls, guest, parts });
      this.editable = !guest && !saved.series;
      this.#words = new R.Words(this);
      this.state = { tab: "overview", ...unset, ...unwritten, pinnedAt: null, style, ...state };
      this.modes = { overview: new R.Overview(this), playback: new R.Playback(this) };
      this.modes.compare = new R.Compare(this);
      root.classList.add("viewer");
      this.#body.append(...Object.values(this.modes).map((mode) => mode.node), this.dock);
      root.append(this.#words.above, this.#margins.above, this.#body, this.#message);
      this.dock.append(this.#pins);
      this.keep("selection", { parameter: "select", store: "selection" });
      document.body.append(this.pointing.tooltip);
      document.addEventListener("keydown", (event) => {
        const free = event.target === document.body || root.contains(event.target);
        if (event.key === "Escape" && free && !R.isTyping(event)) this.unpin();
      });
      R.installPlugins(this);
      R.fontLoaded().then(() => this.redraw());
      this.#refresh();
    }

    /** The open tab: the one that was asked for, unless this series has no use for it. */
    get tab() {
      const { tab } = this.state;
      return this.offers(tab) ? tab : Object.keys(this.modes).find((name) => this.offers(name));
    }

    get mode() {
      return this.modes[this.tab];
    }

    get notes() {
      return this.state.notes ?? this.series.facts.notes;
    }

    addNote({ at, about, text }) {
      const note = { at, ...(about && { about }), text };
      const known = this.notes.some((each) => each.at === at && each.text === text);
      if (!known) this.update({ notes: [...this.notes, note] });
    }

    unpin() {
      this.update({ element: null, set: null, selection: null });
    }

    /** A stage tells which level of detail it draws, as each has its own legend. */
    showLevel(level) {
      this.#margins.explain(level);
    }

    addTab(name, mode) {
      this.modes[name] = mode;
      this.#body.prepend(mode.node);
    }

    offers(tab) {
      const { series, modes } = this;
      if (series.plays) return !(tab === "playback" && series.frames[0]?.panel);
      if (tab === "overview") return !Object.values(modes).some((mode) => mode.draws?.(series));
      return !(tab in NEEDS_TIME);
    }

    keep(key, places) {
      this.kept.set(key, places);
      this.state[key] ??= null;
    }

    redraw() {
      this.stages.forEach((stage) => stage.invalidate());
    }

    highlighted() {
      const { element, set } = this.state;
      const pinned = [element, set].filter((name) => name !== null);
      return [...new Set([...pinned, ...(this.cohort?.names() ?? [])])];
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
      this.update({});
    }

    /** Show, in place of the diagrams, { text, busy, actions: [[label, function]] }. */
    tell(status) {
      this.series = new R.Series();
      this.#status = status;
      this.stages.forEach((stage) => stage.camera.fit());
      this.update({});
    }

    /** Say whether more timestamps, or a better draft, may still come. */
    expect(more) {
      this.root.ariaBusy = String(more);
      if (this.series.frames.length === 1 && this.tab in NEEDS_TIME) this.#refresh();
    }

    /** The frame that a pin tells of, among those that `has` what is pinned. */
    frameInFocus(has) {
      return (this.mode?.frameInFocus ? this.mode : this.modes.overview).frameInFocus(has);
    }

    /** Pin an element or a set from outside the picture, and bring it into view. */
    pin(changes) {
      this.update(changes);
      const { element, set } = changes;
      const find = ({ frame, shown }) =>
        element === undefined ? R.bodiesOf(frame, set) : R.markOfElement(frame, shown, element);
      this.stages.forEach((stage) => stage.visible && stage.reveal(find));
      this.mode?.reveal?.(changes);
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
      const alone = this.mode?.standsAlone;
      const status = alone ? null : (this.#status ?? this.#obstacle());
      const active = alone || (!status && series.frames.length) ? this.mode : null;
      for (const mode of Object.values(this.modes)) {
        mode.node.hidden = mode !== active;
        if (mode !== active) mode.suspend?.();
      }
      if (series.remote) {
        const subjects = this.notes.map((note) => note.about).filter((name) => !series.colours.has(name));
        for (const name of [state.element, ...subjects]) if (name != null) this.lives.of(name);
      }
      active?.refresh();
      this.stages.forEach((stage) => stage.embedded && stage.invalidate());
      R.showPinCards(this, this.#pins, Boolean(active));
      const shelf = active?.shelf ?? this.#body;
      if (this.dock.parentNode !== shelf) shelf.append(this.dock);
      this.#margins.refresh(alone ? null : active);
      const { legend } = this.#margins;
      const foot = (!alone && !this.guest && active?.shelf) || this.root;
      if (legend.parentNode !== foot) foot.append(legend);
      if (this.root.lastChild !== this.#words.below) this.root.append(this.#words.below);
      this.#words.refresh(Boolean(active) && !alone);
      this.dock.hidden = !active;
      this.#showMessage(status);
    }

    #obstacle() {
      const text = this.series.frames.length === 1 && NEEDS_TIME[this.tab];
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
