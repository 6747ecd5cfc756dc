// Makes the viewer, puts it into Dash's page, and keeps Dash's stores in step with it.
((R) => {
  const LINK_DELAY_MS = 100; // browsers limit how often the address may change
  const HEAD_START_MS = 1500; // the longest that a link's diagram may keep Dash waiting
  let linkTimer = 0;

  function keepPlace() {
    const { state } = R.viewer;
    document.body.dataset.tab = state.tab;
    clearTimeout(linkTimer);
    linkTimer = setTimeout(() => R.writeLink(state), LINK_DELAY_MS);
  }

  function publish(changes) {
    if ("tab" in changes) R.setProps("tab", { data: changes.tab });
    if ("style" in changes) {
      R.setProps("style", { data: changes.style });
      R.rememberStyle(changes.style);
    }
  }

  function attach(place) {
    const { viewer } = R;
    place.append(viewer.root);
    document.getElementById("tab-list").append(R.tabList(viewer, R.TABS));
    document.getElementById("finder").append(R.finder(viewer));
    viewer.listeners.push(publish);
    publish(viewer.state);
    R.showStyle(viewer.state.style);
    R.watchStrip();
  }

  /** Resolves when Dash should start. It takes longer than a diagram, so a link's comes first. */
  R.start = async () => {
    const root = R.html("div", { id: "viewer", class: "on-diagrams", "aria-busy": true });
    document.body.append(root);
    R.defaultStyle = JSON.parse(document.querySelector("meta[name=default-style]").content);
    R.viewer = new R.Viewer(root, {
      ...R.readLink(),
      style: R.recallStyle(),
      fetchChanges: R.fetchChanges,
    });
    R.viewer.tell({ text: "Opening…", busy: true });
    R.viewer.listeners.push(keepPlace);
    document.body.dataset.tab = R.viewer.state.tab;
    R.mounted = R.whenPresent("viewer-place").then(attach);
    document.fonts.load('1em "DejaVu Sans"');
    await Promise.race([
      R.openLinkedRun(),
      new Promise((resolve) => setTimeout(resolve, HEAD_START_MS)),
    ]);
  };
})((window.RectEuler ??= {}));
