// Dialogs, and the colour picker.
((R) => {
  const SUGGESTED = [
    ...["#0072b2", "#56b4e9", "#009e73", "#117733", "#999933", "#f0c419"],
    ...["#e69f00", "#d55e00", "#cc3355", "#cc79a7", "#6f4cb0", "#66707a"],
  ];

  function open(className, title, ...children) {
    const dialog = R.html(
      "dialog",
      {
        class: `viewer-dialog ${className}`,
        "aria-label": title,
        onclose: () => dialog.remove(),
        onclick: (event) => event.target === dialog && dialog.close(), // on the backdrop
      },
      R.html(
        "div",
        {},
        R.html(
          "header",
          {},
          R.html("h2", {}, title),
          R.iconButton("close", "Close", () => dialog.close()),
        ),
        ...children,
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
    return dialog;
  }

  R.openDialog = open;

  /** Move a small dialog to a pointer's place. */
  R.placeDialog = (dialog, { clientX, clientY }) => {
    dialog.style.left = `${R.clamp(clientX + 12, 0, innerWidth - dialog.offsetWidth - 8)}px`;
    dialog.style.top = `${R.clamp(clientY + 12, 0, innerHeight - dialog.offsetHeight - 8)}px`;
  };

  R.openColourPicker = (viewer, set, near) => {
    const choose = (colour) => {
      viewer.recolour(set, colour);
      input.value = viewer.palette.base.get(set);
    };
    const input = R.html("input", {
      type: "color",
      value: viewer.palette.base.get(set),
      oninput: () => choose(input.value),
    });
    const suggestion = (colour) =>
      R.html("button", {
        style: `background:${colour}`,
        "aria-label": colour,
        onclick: () => choose(colour),
      });
    const reset = R.html("button", { class: "text-button", onclick: () => choose(null) }, "Reset");
    const dialog = open(
      "colour-picker",
      `Colour of ${set}`,
      R.html("div", { class: "suggestions" }, SUGGESTED.map(suggestion)),
      R.html("footer", {}, R.html("label", {}, input, "Any colour"), reset),
    );
    R.placeDialog(dialog, near);
  };
})((window.RectEuler ??= {}));
