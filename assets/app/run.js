// Shows the current run in the viewer: its drafts, its result, or why there is none.
((R) => {
  const WAITING = { queued: "Waiting for a turn…", running: "Laying out…" };
  let wanted = null; // { run, show }
  let onScreen = {}; // { id, subject, key }
  let loading = false;
  let dashHasRun = false;

  const dataOf = (run) => run.dataset ?? run.id;
  const subjectOf = (run) => JSON.stringify([dataOf(run), run.options?.view]);
  const keyOf = ({ run, show }) => JSON.stringify([run.id, run.revision, show]);

  async function fetchJson(path, query) {
    const response = await fetch(`${path}?${new URLSearchParams(query)}`).catch(() => {
      throw new Error("The server does not answer.");
    });
    const body = await response.json().catch(() => ({}));
    if (!response.ok) throw new Error(body.error ?? "The server could not draw this layout.");
    return body;
  }

  /** Forget the pins and timestamps that a finished layout does not have, if they are its own. */
  function prune(viewer) {
    if (onScreen.id !== R.linkedRunId()) return;
    const { series, state } = viewer;
    const dated = (timestamp) => series.indexOf(timestamp, -1) >= 0;
    const known = {
      element: (name) => series.remote || series.elements.has(name),
      set: (name) => series.colours.has(name) || viewer.directory?.sets.includes(name),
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
    for (let first = 0; first !== null;) {
      const chunk = await fetchJson(`viewer/${run.id}/frames`, {
        first,
        revision: run.revision,
        show: JSON.stringify(show),
      });
      if (wanted?.run?.id !== run.id) return;
      series.extend(chunk);
      if (chunk.next === null || !replaces) {
        onScreen = shown;
        viewer.show(series);
      }
      first = chunk.next;
      // The rest of a draft is of no use once the result is there.
      if (first !== null && wanted.run.revision !== run.revision && !(wanted.run.state in WAITING)) return;
    }
    onScreen.key = keyOf(request);
    if (!(run.state in WAITING)) prune(viewer);
  }

  function absence(run) {
    if (!run) return { text: "Choose a dataset, or upload your own." };
    if (run.revision) return { text: "Drawing…", busy: true };
    if (run.state in WAITING) return { text: WAITING[run.state], busy: true };
    if (!run.too_large) {
      const actions = [
        ...(run.options?.place ? [["Take the last wish back", R.dropLastWish]] : []),
        ["Change the choice of data", R.changeFocus],
        ["Open the layout settings", () => R.openPanel("layout")],
      ];
      const text = "There is no diagram to show. The message above says why.";
      return { text, actions: run.dataset ? actions : [] };
    }
    const fitted = { fit: true, sets: null, max_sets: null, max_groups: null };
    const actions = [
      ["Show what fits", () => R.layOut(fitted)],
      ["Choose sets", R.changeFocus],
    ];
    return { text: "This is too much for this view to draw at once.", actions };
  }

  /** One load at a time: drafts that arrive meanwhile are skipped for the newest. */
  async function catchUp(viewer) {
    if (loading) return;
    loading = true;
    viewer.expect(true);
    for (let tried = null; tried !== wanted && wanted.run?.revision;) {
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
    viewer.expect(wanted.run?.state in WAITING);
  }

  async function showRun(run, show) {
    if (run && run.id !== R.linkedRunId()) return; // the page has moved on
    wanted = { run, show };
    const other = run?.id !== R.viewer.run?.id;
    R.viewer.run = run ?? null;
    const refines =
      run && subjectOf(run) === onScreen.subject && (run.revision || run.state in WAITING);
    if (!refines) {
      onScreen = {};
      R.viewer.tell(absence(run));
    } else if (other || R.viewer.mode?.standsAlone) R.viewer.update({});
    await catchUp(R.viewer);
  }

  R.callbacks.showRun = (run, show) => {
    dashHasRun ||= Boolean(run); // until then, an empty store means that the first is on its way
    if (dashHasRun) showRun(run, show);
  };

  /** The run in the address. Any trouble is met again, and told, by the status strip. */
  R.linkedRun = async () => {
    const run = R.linkedRunId();
    return run && (await fetchJson("runs/status", { run }).catch(() => ({}))).run;
  };

  /** Resolves once a run that has a layout is on the screen, without waiting for Dash. */
  R.showAtOnce = async (run) => {
    if (!run?.revision) return;
    await showRun(run, wanted?.show ?? {});
    for (const _ of ["drawn", "painted"]) {
      if (document.hidden) return; // such a tab paints nothing
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
  };

  /** A first request or link that fails gives no run; only the status strip knows of it. */
  R.watchStrip = () => {
    const strip = document.getElementById("runs-strip");
    const failed = () => ["error", "warning"].includes(strip.dataset.tone);
    const look = () => !wanted && failed() && R.viewer.tell(absence(null));
    new MutationObserver(look).observe(strip, { attributeFilter: ["data-tone"] });
    look();
  };
})((window.RectEuler ??= {}));
