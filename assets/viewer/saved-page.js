// Starts the viewer in the exported page (page.html), which holds its own data.
((R) => {
  R.openSavedPage = () => {
    const data = JSON.parse(document.getElementById("data").textContent);
    const series = new R.Series(data.series);
    const tabs = series.frames.length > 1 ? ["overview", "playback"] : ["overview"];
    const viewer = new R.Viewer(document.querySelector("main"), {
      style: data.style,
      tab: tabs.at(-1),
    });
    document.querySelector("header").append(R.tabList(viewer, tabs), R.finder(viewer));
    viewer.show(series);
  };
})((window.RectEuler ??= {}));
