// Which page, and which side panel, is open.
((R) => {
  document.documentElement.dataset.page = /\/overlap\/?$/.test(location.pathname)
    ? "overlap"
    : "diagrams";

  /** Open one side panel, or with null none. */
  R.openPanel = (name) => {
    for (const button of document.querySelectorAll("[data-opens]")) {
      const open = button.dataset.opens === name;
      button.ariaExpanded = String(open);
      document.getElementById(`panel-${button.dataset.opens}`).classList.toggle("open", open);
    }
    R.setProps("panel", { data: name });
  };

  /** On a narrow screen a panel lies over the diagram. */
  R.uncoverDiagram = () => {
    const panel = document.querySelector(".side-panel.open");
    if (panel && getComputedStyle(panel).position === "absolute") R.openPanel(null);
  };

  R.showControlsThatNeed = async (need, met) => {
    await R.mounted;
    for (const controls of document.querySelectorAll(`[data-needs="${need}"]`)) {
      controls.hidden = !met;
    }
  };

  R.showControlsOf = async (view) => {
    await R.mounted;
    for (const controls of document.querySelectorAll("[data-views]")) {
      controls.hidden = !controls.dataset.views.split(" ").includes(view);
    }
  };

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-opens]");
    if (button) R.openPanel(button.ariaExpanded === "true" ? null : button.dataset.opens);
    else if (target.closest(".side-panel .btn-close")) close();
  });

  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && target.closest(".side-panel, [data-opens]")) close();
  });

  function close() {
    document.querySelector('[data-opens][aria-expanded="true"]')?.focus();
    R.openPanel(null);
  }
})((window.RectEuler ??= {}));
