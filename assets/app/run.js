// Shows the current run in the viewer: its drafts, its result, or why there is none.
((R) => {
  const WAITING = { queued: "Waiting for a turn…", running: "Laying out…" };
  let wanted = null; // { run, show }
  let onScreen = {}; // { id, subject, key }
  let loading = false;

  const subjectOf = (run) => JSON.stringify([run.dataset ?? run.id, run.options?.view]);
  const keyOf = ({ run, show }) => JSON.stringify([run.id, run.revision, show]);

  async function fetchJson(run, what, query) {
    const response = await fetch(`/viewer/${encodeURIComponent(run)}/${what}?${new URLSearchParams(query)}`)
      .catch(() => Promise.reject(new Error("The server does not answer.")));
    const body = await response.json().catch(() => ({}));
    if (!response.ok) throw new Error(body.error ?? "The server could not draw this layout.");
    return body;
  }

  R.fetchChanges = (before, after) => fetchJson(onScreen.id, "changes", { before, after });

  /** Forget the pins and timestamps that a finished layout does not have. */
  function prune(viewer) {
    const { series, state } = viewer;
    const dated = (timestamp) => series.indexOf(timestamp, -1) >= 0;
    const known = {
      element: (name) => series.elements.has(name),
      set: (name) => series.colours.has(name),
      timestamp: dated,
      before: dated,
      after: dated,
    };
    const lost = Object.keys(known).filter((key) => state[key] !== null && !known[key](state[key]));
    if (lost.length) viewer.update(Object.fromEntries(lost.map((key) => [key, null])));
  }

  async function load(viewer, request) {
    const { run, show } = request;
    const series = new R.Series();
    const shown = { id: run.id, subject: subjectOf(run) };
    const replaces = shown.subject === onScreen.subject; // then the old picture stays meanwhile
    for (let first = 0; first !== null; ) {
      const chunk = await fetchJson(run.id, "frames", { first, show: JSON.stringify(show) });
      if (wanted?.run?.id !== run.id) return;
      series.extend(chunk);
      if (chunk.next === null || (!replaces && first === 0)) {
        onScreen = shown;
        viewer.show(series);
      }
      first = chunk.next;
    }
    onScreen.key = keyOf(request);
    if (!(run.state in WAITING)) prune(viewer);
  }

  function absence(run) {
    if (!run) return { text: "Choose a dataset, or upload your own." };
    if (run.revision) return { text: "Drawing…", busy: true };
    if (run.state in WAITING) return { text: WAITING[run.state], busy: true };
    if (!run.too_large) {
      const actions = run.dataset ? [["Open the layout settings", () => R.openPanel("layout")]] : [];
      return { text: "There is no diagram to show. The message above says why.", actions };
    }
    const actions = [["Choose sets", R.chooseSets]];
    if (run.options.view === "polygons") return { text: "This is too much to draw at once.", actions };
    actions.push(["Show as polygons", () => R.setProps("view", { value: "polygons" })]);
    return { text: "This is too much for this view. Choose fewer sets, or draw them all as polygons.", actions };
  }

  /** One load at a time: drafts that arrive meanwhile are skipped for the newest. */
  async function catchUp(viewer) {
    if (loading) return;
    loading = true;
    for (let tried = null; tried !== wanted && wanted.run?.revision; ) {
      tried = wanted;
      if (keyOf(tried) === onScreen.key) {
        if (!(tried.run.state in WAITING)) prune(viewer);
        continue;
      }
      await load(viewer, tried).catch((error) => {
        if (tried !== wanted) return;
        onScreen = {};
        viewer.tell({ text: error.message, actions: [["Try again", () => catchUp(viewer)]] });
      });
    }
    loading = false;
    markStale();
  }

  /** Says whether the picture is the current run's newest. */
  function markStale() {
    document.getElementById("viewer").ariaBusy = String(loading || wanted.run?.state in WAITING);
  }

  // A first request or link that fails gives no run; the status strip says why.
  R.mounted.then((viewer) => {
    const strip = document.getElementById("runs-strip");
    const look = () => !wanted && ["error", "warning"].includes(strip.dataset.tone) && viewer.tell(absence(null));
    new MutationObserver(look).observe(strip, { attributeFilter: ["data-tone"] });
    look();
  });

  R.callbacks.showRun = (run, show) => {
    R.mounted.then((viewer) => {
      if (!run && !wanted) return; // the first run is on its way
      wanted = { run, show: show ?? {} };
      const refines = run && subjectOf(run) === onScreen.subject && (run.revision || run.state in WAITING);
      if (!refines) {
        onScreen = {};
        viewer.tell(absence(run));
      }
      catchUp(viewer);
      markStale();
    });
  };
})((window.RectEuler ??= {}));
