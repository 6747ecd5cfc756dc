// Starts the viewer in the exported page (page.html), which holds its own data.
((R) => {
  R.openSavedPage = () => {
    const data = JSON.parse(document.getElementById("data").textContent);
    const series = new R.Series(data.series);
    const temporal = series.frames.length > 1;
    const tabs = Object.entries(temporal ? { overview: "Overview", playback: "Playback" } : {}).map(
      ([tab, text]) => R.html("button", { role: "tab", value: tab, onclick: () => viewer.update({ tab }) }, text),
    );
    const markTab = () => tabs.forEach((tab) => (tab.ariaSelected = String(tab.value === viewer.state.tab)));
    const viewer = new R.Viewer(document.querySelector("main"), {
      style: data.style,
      tab: temporal ? "playback" : "overview",
      onChange: markTab,
    });
    document.querySelector("nav").append(...tabs);
    document.querySelector("header").append(R.finder(viewer));
    markTab();
    viewer.show(series);
  };
})((window.RectEuler ??= {}));
