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
  const LONGEST_SENT = 500; // servers refuse long addresses, but never see what follows the #
  R.TABS = ["overview", "compare", "playback", "timeline", "insights", "statistics", "runs"];

  const parameters = (viewer) => [
    ...Object.entries(PARAMETERS),
    ...[...viewer.kept].map(([key, { parameter }]) => [key, parameter]),
  ];

  R.linkedRunId = () => new URLSearchParams(location.search).get("run");

  R.readLink = (viewer) => {
    const query = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
    const state = Object.fromEntries(parameters(viewer).map(([key, name]) => [key, query.get(name)]));
    return { ...state, tab: R.TABS.includes(state.tab) ? state.tab : R.TABS[0] };
  };

  R.writeLink = (viewer) => {
    const { state } = viewer;
    const [url, fragment] = [new URL(location), new URLSearchParams()];
    for (const [key, name] of parameters(viewer)) {
      const unset = state[key] === null || (key === "tab" && state.tab === R.TABS[0]);
      const long = !unset && String(new URLSearchParams({ [name]: state[key] })).length > LONGEST_SENT;
      if (unset || long) url.searchParams.delete(name);
      if (!unset) (long ? fragment : url.searchParams).set(name, state[key]);
    }
    url.hash = fragment;
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  };
})((window.RectEuler ??= {}));
