// Starts the viewer in the exported page (page.html), which holds its own data.
((R) => {
  R.openSavedPage = (options) => {
    const data = JSON.parse(document.getElementById("data").textContent);
    const series = new R.Series(data.series);
    const plays = series.frames.length > 1;
    const viewer = new R.Viewer(document.querySelector("main"), {
      style: data.style,
      tab: plays && !options?.scrolls ? "playback" : "overview",
      saved: data,
      parts: data.parts,
      ...options,
    });
    const tabs = ["overview", plays && "compare", plays && "playback", "timeline", "insights"].filter(
      (tab) => viewer.modes[tab],
    );
    document
      .querySelector("header")
      .append(R.tabList(viewer, tabs), viewer.tools, R.finder(viewer));
    viewer.show(series);
    const { selection, ...pins } = data.highlight;
    viewer.update({ ...pins, title: "" }); // the page has it in its header
    if (selection.length) viewer.cohort?.select(selection);
    return viewer;
  };
})((window.RectEuler ??= {}));
