// What the pointer is on, its tooltip, and what a click on it does.
((R) => {
  const REACH = 3; // pixels round dots and outlines
  const TOOLTIP_OFFSET = 14;
  const MOST_SETS_IN_TOOLTIP = 12;
  const POINTABLE = ["set", "label", "group", "element", "more", "count", "gain", "dot", "link"];

  const reacts = (mark) => Boolean(mark.hint) || POINTABLE.includes(mark.role);

  function covers(mark, point, reach) {
    if (mark.kind === "dot") {
      const slack = mark.role === "dot" ? 1.5 : reach; // a card's dots lie close together
      return Math.hypot(point[0] - mark.at[0], point[1] - mark.at[1]) <= mark.radius + slack;
    }
    if (mark.kind !== "shape") return R.holds(mark.box, point);
    if (!R.holds(R.grown(mark.box, reach), point)) return false;
    // Nearly every place is in some set, so a set with nothing to tell reacts only at its border.
    const solid = !mark.open && (mark.role !== "set" || mark.hint);
    const edged = mark.open || mark.role === "set";
    return (solid && R.encloses(mark, point)) || (edged && R.nearOutline(mark, point, reach));
  }

  R.Pointing = class {
    tooltip = R.html("div", { class: "viewer-tooltip", role: "tooltip", hidden: true });
    #mark = null;

    constructor(viewer) {
      this.viewer = viewer;
    }

    hover(stage, event) {
      if (stage.moving) return;
      const { mark = null, frame } = this.find(stage, event);
      stage.surface.classList.toggle(
        "on-mark",
        Boolean(mark && !["overlay", "blank"].includes(mark.role)),
      );
      this.#light(mark, frame);
      if (!this.tooltip.hidden) this.#placeTooltip(event);
    }

    leave() {
      this.#light(null);
    }

    /** Show some words at the pointer, or with none, hide them. */
    say(text, event) {
      this.#mark = null;
      this.tooltip.replaceChildren(text);
      this.tooltip.hidden = !text;
      if (text) this.#placeTooltip(event);
    }

    relight(stage) {
      stage.glow(this.#mark && R.hoverShapes(this.#mark, this.viewer.state.style));
    }

    click(stage, event) {
      const { viewer } = this;
      const { mark, frame, tile } = this.find(stage, event);
      if (!mark) return;
      this.leave();
      if (viewer.clicks.some((answer) => answer({ mark, frame, event }))) return;
      if (["tile", "caption"].includes(mark.role)) return tile.open?.(mark.role);
      const toggle = (pin, name) =>
        viewer.update({
          [pin]: viewer.state[pin] === name ? null : name,
          pinnedAt: frame.timestamp,
        });
      if (R.namesSet(mark)) {
        if (event.shiftKey) R.openColourPicker(viewer, mark.sets[0], event);
        else toggle("set", mark.sets[0]);
      } else if (mark.role !== "more" && mark.elements.length === 1 && !frame.counted) {
        toggle("element", mark.elements[0]);
      } else if (mark.role === "element") toggle("element", mark.elements[0]);
      else if (["more", "group", "count"].includes(mark.role)) {
        const members = R.membersOfGroup(viewer, frame, mark.sets);
        if (members) R.openMembers(viewer, members);
      }
    }

    /** The front mark under the pointer, with its frame. Shapes lie behind all else. */
    find(stage, event) {
      const at = stage.pointAt(event);
      const tile = stage.tileAt(at);
      if (!tile) return {};
      const [point, { scale }] = [at, stage.camera];
      const hits = tile.shown.filter(
        (mark) => reacts(mark) && covers(mark, point, REACH / scale),
      );
      const shapes = hits.filter((mark) => mark.kind === "shape");
      // A number is part of its card or tab, and a border comes before the blank zone beside it.
      const mark =
        hits.findLast((hit) => hit.kind !== "shape" && !["count", "gain"].includes(hit.role)) ??
        shapes.findLast((hit) => hit.role !== "blank") ??
        hits.at(-1);
      return { mark, frame: tile.frame, tile };
    }

    #light(mark, frame) {
      if (mark === this.#mark) return;
      this.#mark = mark;
      this.viewer.stages.forEach((stage) => stage.visible && this.relight(stage));
      const lines = mark ? this.#describe(mark, frame) : [];
      this.tooltip.replaceChildren(...lines);
      this.tooltip.hidden = !lines.length;
    }

    #describe(mark, frame) {
      const name = R.namesSet(mark) ? mark.sets[0] : mark.role === "element" && mark.elements[0];
      const { viewer } = this;
      const lists = ["more", "group"].includes(mark.role) && R.membersOfGroup(viewer, frame, mark.sets);
      const text =
        mark.hint ||
        name ||
        (mark.role === "more" && lists && "Click to list all members");
      if (!text) return [];
      const [title, ...rest] = text.split("\n");
      const lines = [
        R.html(name ? "strong" : "div", {}, title),
        ...rest.map((l) => R.html("div", {}, l)),
      ];
      if (mark.role === "element" && !rest.length && mark.sets.length) {
        lines.push(R.setChips(viewer, mark.sets, MOST_SETS_IN_TOOLTIP));
      } else if (mark.role === "label") {
        const count = frame.sizeOf(name);
        const size =
          !rest.length &&
          frame.groups.length &&
          `${R.counted(count, "member")} (${R.percent(count, frame.total)})`;
        if (size) lines[0].textContent = name;
        lines.push(
          R.html("div", {}, size),
          ...R.amountLines(viewer, R.totalOf(frame, name)),
          R.html("small", {}, `Click to pin, Shift + click to recolour${R.takesWishes(viewer) ? ", drag to move" : ""}`),
        );
      } else if (mark.role === "group") {
        const group = frame.groups.find(({ sets }) => R.keyOf(sets) === R.keyOf(mark.sets));
        const amounts = group ? R.amountLines(viewer, group) : [];
        if (amounts.length) lines.splice(1, Infinity, ...amounts); // the hint has them too, without colours
        if (lists && frame.counted) lines.push(R.html("small", {}, "Click to list the members"));
      } else if (mark.note && viewer.editable) lines.push(R.html("small", {}, "Click to edit"));
      return lines;
    }

    #placeTooltip({ clientX, clientY }) {
      const { offsetWidth: width, offsetHeight: height } = this.tooltip;
      // Above the pointer if there is room, as a label's set and a card's names lie below it.
      const above = clientY - TOOLTIP_OFFSET - height;
      const x = R.clamp(clientX + TOOLTIP_OFFSET, 0, innerWidth - width - TOOLTIP_OFFSET);
      const y = above < 0 ? clientY + TOOLTIP_OFFSET : above;
      this.tooltip.style.transform = `translate(${x}px, ${y}px)`;
    }
  };
})((window.RectEuler ??= {}));
