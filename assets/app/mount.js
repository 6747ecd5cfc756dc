// Makes the viewer, puts it into Dash's page, and keeps Dash's stores in step with it.
((R) => {
  const LINK_DELAY_MS = 100; // browsers limit how often the address may change
  let linkTimer = 0;

  function keepPlace() {
    document.body.dataset.tab = R.viewer.tab;
    clearTimeout(linkTimer);
    linkTimer = setTimeout(() => R.writeLink(R.viewer), LINK_DELAY_MS);
  }

  function publish(changes) {
    if ("tab" in changes) R.setProps("tab", { data: changes.tab });
    for (const [key, { store }] of R.viewer.kept) {
      if (store && key in changes) R.setProps(store, { data: changes[key] });
    }
    if ("style" in changes) {
      R.setProps("style", { data: changes.style });
      R.rememberStyle(changes.style);
    }
  }

  function attach(place) {
    const { viewer } = R;
    place.append(viewer.root);
    const tabs = R.TABS.filter(
      (tab) => tab in viewer.modes || document.getElementById(`${tab}-tab`),
    );
    document.getElementById("tab-list").append(R.tabList(viewer, tabs));
    document.getElementById("finder").before(viewer.tools);
    document.getElementById("finder").append(R.finder(viewer));
    viewer.listeners.push(publish);
    publish(viewer.state);
    R.showStyle(viewer.state.style);
    R.watchStrip();
  }

  R.makeViewer = () => {
    const root = R.html("div", { id: "viewer", class: "on-diagrams", "aria-busy": true });
    document.body.append(root);
    R.defaultStyle = JSON.parse(document.querySelector("meta[name=default-style]").content);
    R.viewer = new R.Viewer(root, { style: R.recallStyle() });
    R.viewer.update(R.readLink(R.viewer));
    R.viewer.tell({ text: "Opening…", busy: true });
    R.viewer.listeners.push(keepPlace);
    document.body.dataset.tab = R.viewer.tab;
    R.mounted = R.whenPresent("viewer-place").then(attach);
    for (const weight of [400, 700]) document.fonts.load(`${weight} 1em "Liberation Sans"`);
  };
})((window.RectEuler ??= {}));
