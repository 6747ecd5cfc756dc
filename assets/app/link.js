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
  R.TABS = ["overview", "compare", "playback", "statistics"];

  R.readLink = () => {
    const query = new URLSearchParams(location.search);
    const state = Object.fromEntries(
      Object.entries(PARAMETERS).map(([key, name]) => [key, query.get(name)]),
    );
    return { ...state, tab: R.TABS.includes(state.tab) ? state.tab : R.TABS[0] };
  };

  R.writeLink = (state) => {
    const url = new URL(location);
    for (const [key, name] of Object.entries(PARAMETERS)) {
      if (state[key] === null || (key === "tab" && state.tab === R.TABS[0]))
        url.searchParams.delete(name);
      else url.searchParams.set(name, state[key]);
    }
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  };
})((window.RectEuler ??= {}));
