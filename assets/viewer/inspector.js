// The cards that tell of the pinned element and the pinned set.
((R) => {
  const MOST_SETS = 40;

  R.setChips = (palette, sets, most) =>
    R.html(
      "div",
      { class: "set-chips" },
      sets.slice(0, most).map((set) => R.html("span", {}, R.swatch(palette.colour(set)), set)),
      sets.length > most && R.html("span", {}, `+ ${sets.length - most} more`),
    );

  /** What the marks' hints say beyond the name. */
  function properties(marks, name) {
    const lines = marks.find((mark) => mark.hint && mark.hint !== name)?.hint.split("\n") ?? [];
    return lines.filter((line) => line !== name).map((line) => R.html("p", {}, line));
  }

  function card(viewer, pin, ...body) {
    const { state } = viewer;
    const unpin = R.iconButton("close", `Unpin the ${pin}`, () => viewer.update({ [pin]: null }));
    const fold = R.iconButton("fold", "Fold or unfold", () =>
      fold.closest(".pins").classList.toggle("folded"),
    );
    return R.html(
      "section",
      {
        class: `pin-card pin-${pin}`,
        style: `--pin:${state.style[`${pin}_highlight`]}`,
        "aria-label": `Pinned ${pin}`,
      },
      R.html("header", {}, R.html("h2", {}, state[pin]), fold, unpin),
      R.html("div", { class: "pin-body" }, ...body),
    );
  }

  const when = (frame) => frame.timestamp && ` in ${frame.timestamp}`;

  function elementCard(viewer, element) {
    const frame = viewer.frameInFocus((each) => each.groupOf(element));
    const { sets, omitted } = frame.groupOf(element) ?? {};
    const none = frame.elsewhere ? "none of the sets shown" : "no set";
    const summary = sets ? `In ${sets.length ? R.counted(sets.length, "set") : none}` : "Absent";
    return card(
      viewer,
      "element",
      properties(
        frame.marksOf(element).filter((mark) => mark.role === "element"),
        element,
      ),
      R.html("p", {}, summary + when(frame)),
      sets && R.setChips(viewer.palette, sets, MOST_SETS),
      omitted && R.html("p", {}, "It is in a group that is not drawn."),
    );
  }

  function setCard(viewer, set) {
    const frame = viewer.frameInFocus((each) => each.groups.some((g) => g.sets.includes(set)));
    const members = frame.members(set);
    const action = (text, onclick) => R.html("button", { class: "text-button", onclick }, text);
    const recolour = ({ target }) => {
      const { right, top } = target.getBoundingClientRect();
      R.openColourPicker(viewer, set, { clientX: right, clientY: top });
    };
    return card(
      viewer,
      "set",
      properties(R.bodiesOf(frame, set), set),
      R.html("p", {}, R.counted(frame.sizeOf(set), "member") + when(frame)),
      members.length &&
        action("List members", () => R.openMembers(viewer, set, frame.timestamp, members)),
      action("Change colour", recolour),
    );
  }

  R.pinCards = (viewer) => {
    const { state, series } = viewer;
    return [
      state.element !== null &&
        series.elements.has(state.element) &&
        elementCard(viewer, state.element),
      series.colours.has(state.set) && setCard(viewer, state.set),
    ].filter(Boolean);
  };
})((window.RectEuler ??= {}));
