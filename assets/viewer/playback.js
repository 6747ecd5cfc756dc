// The Playback tab: one timestamp at a time, with transitions between them.
((R) => {
  const HOLD_MS = 1200; // that a timestamp stands still, at a speed of 1
  const NOTE_MS = { least: 1800, letter: 45 }; // and that much longer where it has notes
  const PASSING = 0.35; // of its time that a timestamp without notes gets in a story
  const SCRUB_MS = 200; // the longest transition while the slider is dragged
  const SPEEDS = [0.25, 0.5, 1, 2, 4];
  const DURATIONS_MS = [0, 200, 400, 800, 1500, 3000];
  const USUAL_DURATION_MS = 800;
  const LONG_TITLE = 11; // letters
  const OTHER_BUTTONS =
    '.shelf :is(button, summary), .focus-line button, .stage-tools button, [role=tab][aria-selected="false"]'; // Space presses these

  function setting(label, values, chosen, text) {
    const options = values.map((value) => new Option(text(value), value, false, value === chosen));
    const select = R.html("select", { "aria-label": label }, options);
    return { select, node: R.html("label", {}, label, select) };
  }

  R.Playback = class {
    #playing = false;
    #timer = 0;
    #shown = null; // the timestamp on the stage
    #longest = Infinity; // limits the next transition
    #title = R.html("h2", {});
    #news = R.html("p", { class: "news" });
    #told = R.html("p", { class: "unseen" });
    #ticks = R.html("div", { class: "ticks", "aria-hidden": true });
    #speed = setting("Speed", SPEEDS, 1, (speed) => `${speed}×`);
    #duration = setting(
      "Transition",
      DURATIONS_MS,
      matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : USUAL_DURATION_MS,
      (ms) => (ms ? `${ms / 1000} s` : "none"),
    );
    #toggle = R.iconButton("play", "Play", () => this.#play(!this.#playing));
    #jump = R.html("select", {
      "aria-label": "Jump to",
      onchange: () => this.#seek(this.#jump.selectedIndex),
    });
    #slider = R.html("input", {
      type: "range",
      min: 0,
      "aria-label": "Timeline",
      oninput: () => this.#seek(this.#slider.valueAsNumber, SCRUB_MS),
    });

    constructor(viewer) {
      this.viewer = viewer;
      const content = (size) => {
        const [frame, { series, notes }] = [this.frameInFocus(), viewer];
        const place = R.single(series.frames, size, { noted: notes.length > 0, whole: viewer.guest });
        const own = notes.filter((note) => note.at === frame.timestamp);
        const tiles = [{ ...place, frame, step: this.#step, notes: own }];
        return { box: place.box, tiles, description: frame.description };
      };
      this.stage = new R.Stage(viewer, content, { label: "One timestamp", arrowsStep: true });
      this.#toggle.classList.add("primary");
      const back = R.iconButton("back", "Previous timestamp", () => this.#seek(this.#index - 1));
      const forward = R.iconButton("forward", "Next timestamp", () => this.#seek(this.#index + 1));
      const jump = R.html("label", {}, "Jump to", this.#jump);
      this.#speed.node.classList.add("speed");
      const spoken = R.html("header", { "aria-live": "polite" }, this.#title, this.#news, this.#told);
      this.changes = new R.ChangeList(viewer);
      const caption = R.html(
        "section",
        { class: "changes playback-caption" },
        spoken,
        this.changes.nodes,
      );
      this.shelf = R.html("div", { class: "shelf" }, caption);
      new ResizeObserver(() => this.#writeTicks()).observe(this.#ticks);
      this.node = R.html(
        "div",
        { class: "mode mode-playback" },
        this.shelf,
        this.stage.node,
        R.html(
          "div",
          { class: "transport" },
          R.html("div", { class: "transport-buttons" }, back, this.#toggle, forward),
          R.html("div", { class: "timeline" }, this.#slider, this.#ticks),
          R.html(
            "div",
            { class: "transport-settings" },
            jump,
            this.#speed.node,
            this.#duration.node,
          ),
        ),
      );
      document.addEventListener("keydown", (event) => this.#onKey(event));
    }

    get #index() {
      return this.viewer.series.indexOf(this.viewer.state.timestamp, 0);
    }

    get #last() {
      return this.viewer.series.frames.length - 1;
    }

    get #step() {
      return R.stepBetween(this.viewer.series.frames[this.#index - 1], this.frameInFocus());
    }

    notes() {
      return { focus: this.frameInFocus().focus, steps: true };
    }

    frameInFocus() {
      return this.viewer.series.frames[this.#index];
    }

    refresh() {
      const { timestamp, news } = this.frameInFocus();
      this.#showPlace(timestamp, news);
      const stepped = this.#shown !== null && this.#shown !== timestamp;
      this.#shown = timestamp;
      if (!stepped) return this.stage.invalidate();
      const duration = Math.min(this.#longest, Number(this.#duration.select.value));
      this.#longest = Infinity;
      this.stage.morph(duration).then(() => this.#shown === timestamp && this.#hold());
    }

    /** The tab is closed, or shows another dataset. */
    suspend() {
      this.#play(false);
      this.#shown = null;
    }

    #showPlace(timestamp, news) {
      const { frames } = this.viewer.series;
      if (this.#title.textContent !== timestamp) this.#title.textContent = timestamp;
      const own = this.viewer.notes.filter((note) => note.at === timestamp).map((note) => note.text);
      const sentences = this.viewer.parts.captions ? news.join("; ") : "";
      if (this.#news.textContent !== sentences) this.#news.textContent = sentences;
      if (this.#told.textContent !== own.join(" ")) this.#told.textContent = own.join(" ");
      this.#title.classList.toggle(
        "long",
        frames.some((f) => f.timestamp.length > LONG_TITLE),
      );
      const scope = this.frameInFocus().focus && " in these sets";
      this.changes.show(this.#step, news.length ? news[0] + scope : "The first timestamp");
      R.offerTimestamps(this.#jump, frames, this.#index);
      Object.assign(this.#slider, {
        max: this.#last,
        value: this.#index,
        ariaValueText: timestamp,
      });
      this.#writeTicks();
    }

    #writeTicks() {
      R.writeTicks(
        this.#ticks,
        this.viewer.series.frames.map((frame) => frame.timestamp),
        new Set(this.viewer.notes.map((note) => note.at)),
      );
    }

    #go(index) {
      const { timestamp } = this.viewer.series.frames[R.clamp(index, 0, this.#last)];
      if (timestamp !== this.#shown) this.viewer.update({ timestamp });
    }

    #seek(index, longest = Infinity) {
      this.#play(false);
      this.#longest = longest;
      this.#go(index);
    }

    #play(playing) {
      clearTimeout(this.#timer);
      this.#playing = playing;
      this.#toggle.title = this.#toggle.ariaLabel = playing ? "Pause" : "Play";
      this.#toggle.replaceChildren(R.icon(playing ? "pause" : "play"));
      if (playing) this.#go(this.#index < this.#last ? this.#index + 1 : 0);
    }

    #hold() {
      clearTimeout(this.#timer);
      if (!this.#playing) return;
      if (this.#index === this.#last) return this.#play(false);
      const { notes } = this.viewer;
      const letters = this.#told.textContent.length;
      const rest = letters ? NOTE_MS.least + letters * NOTE_MS.letter : 0;
      const hold = (rest + HOLD_MS * (notes.length && !rest ? PASSING : 1)) / Number(this.#speed.select.value);
      this.#timer = setTimeout(() => this.#go(this.#index + 1), hold);
    }

    #onKey(event) {
      const { target, key } = event;
      const modified = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
      // Controls keep their own keys; the tab that was just clicked has no use for them.
      const free = this.viewer.guest
        ? target.closest(".transport") // the other keys scroll the article
        : target === document.body || target.closest(".viewer, [role=tab]");
      if (!this.stage.visible || modified || !free || R.isTyping(event)) return;
      const goal = {
        ArrowLeft: this.#index - 1,
        ArrowRight: this.#index + 1,
        Home: 0,
        End: this.#last,
      }[key];
      if (goal !== undefined) this.#seek(goal);
      else if (key === " " && !target.matches(OTHER_BUTTONS)) this.#play(!this.#playing);
      else return;
      event.preventDefault();
    }
  };
})((window.RectEuler ??= {}));
