// The order in which the page starts. Dash takes longer than a diagram, so a link's comes first.
((R) => {
  const HEAD_START_MS = 1500; // the longest that a link's diagram may keep Dash waiting

  /** Scripts that are added like this download at once, and run in order. */
  const load = (src) =>
    new Promise((onload, onerror) => {
      const script = Object.assign(document.createElement("script"), { onload, onerror });
      document.head.append(Object.assign(script, { async: false, src }));
    });

  async function startDash() {
    const scripts = [...document.getElementById("dash-scripts").content.children];
    // Dash's polyfill swaps these for slow ones, even in new browsers, and Plotly calls them often.
    const { parseFloat, parseInt } = window;
    const { trim } = String.prototype;
    await Promise.all(scripts.filter((s) => s.src).map((s) => load(s.getAttribute("src"))));
    for (const owner of [window, Number]) Object.assign(owner, { parseFloat, parseInt });
    Object.assign(String.prototype, { trim });
    document.head.append(...scripts.filter((s) => !s.src).map((s) => document.importNode(s, true)));
  }

  R.start = async () => {
    R.makeViewer();
    const run = (await R.linkedRun()) ?? (await R.firstRun());
    const patience = new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
    await Promise.race([R.showAtOnce(run), patience]);
    await startDash();
    await R.mounted;
    // Only Dash's graphs need Plotly, and the first of them fetches it from here.
    window._dashPlotlyJSURL = document.querySelector("meta[name=plotly-script]").content;
  };
})((window.RectEuler ??= {}));
