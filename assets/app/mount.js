// Puts the viewer into the dashboard's page, and keeps Dash's stores in step with it.
((R) => {
  const LINK_DELAY_MS = 100; // browsers limit how often the address may change
  let viewer = null;
  let linkTimer = 0;

  function publish(changes) {
    const { tab, timestamp, style } = viewer.state;
    if ("tab" in changes) {
      document.body.dataset.tab = tab;
      R.setProps("tab", { data: tab });
      R.setProps("tabs", { active_tab: tab });
    }
    if ("timestamp" in changes) R.setProps("timestamp", { data: timestamp });
    if ("style" in changes) {
      R.setProps("style", { data: style });
      R.rememberStyle(style);
    }
    clearTimeout(linkTimer);
    linkTimer = setTimeout(() => R.writeLink(viewer.state), LINK_DELAY_MS);
  }

  R.mounted = R.whenPresent("viewer").then((root) => {
    R.defaultStyle = JSON.parse(root.dataset.style);
    const style = R.recallStyle();
    viewer = new R.Viewer(root, { ...R.readLink(), style, fetchChanges: R.fetchChanges });
    viewer.tell({ text: "Opening…", busy: true });
    viewer.listeners.push(publish);
    document.getElementById("tab-list").append(R.tabList(viewer, R.TABS));
    document.getElementById("finder").append(R.finder(viewer));
    R.showStyle(style);
    publish(viewer.state);
    return viewer;
  });
})((window.RectEuler ??= {}));
