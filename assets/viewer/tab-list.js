// The row of tabs. Each is a plain button, as the arrow keys belong to playback.
((R) => {
  R.tabList = (viewer, names) => {
    const title = (name) => name[0].toUpperCase() + name.slice(1);
    const tabs = names.map((tab) =>
      R.html("button", { role: "tab", onclick: () => viewer.update({ tab }) }, title(tab)),
    );
    const mark = () =>
      tabs.forEach((tab, i) => {
        tab.ariaSelected = String(names[i] === viewer.tab);
        tab.hidden = !viewer.offers(names[i]);
      });
    viewer.listeners.push(mark);
    mark();
    return R.html("div", { class: "tab-list", role: "tablist" }, tabs);
  };
})((window.RectEuler ??= {}));
