// The address keeps the tab, the timestamps and the pins, so that a link shows what its sender saw.
((R) => {
  const PARAMETERS = {
    tab: "tab",
    timestamp: "t",
    before: "from",
    after: "to",
    element: "pin",
    set: "set",
  };
  R.TABS = ["overview", "compare", "playback", "timeline", "insights", "statistics", "runs"];

  const parameters = (viewer) => [
    ...Object.entries(PARAMETERS),
    ...[...viewer.kept].map(([key, { parameter }]) => [key, parameter]),
  ];

  R.readLink = (viewer) => {
    const query = new URLSearchParams(location.search);
    const state = Object.fromEntries(parameters(viewer).map(([key, name]) => [key, query.get(name)]));
    return { ...state, tab: R.TABS.includes(state.tab) ? state.tab : R.TABS[0] };
  };

  R.writeLink = (viewer) => {
    const { state } = viewer;
    const url = new URL(location);
    for (const [key, name] of parameters(viewer)) {
      if (state[key] === null || (key === "tab" && state.tab === R.TABS[0]))
        url.searchParams.delete(name);
      else url.searchParams.set(name, state[key]);
    }
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  };
})((window.RectEuler ??= {}));
