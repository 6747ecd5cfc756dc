// Choosing a dataset or a view asks for a layout; a run that opens by other means moves the choices.
((R) => {
  let current = null; // the { dataset, view } that was last asked for or opened
  let opened = null; // that run's key
  let ahead = false; // whether the choices have moved since it opened

  addEventListener("popstate", () => ahead && (opened = null));

  R.callbacks.ask = (dataset, view) => {
    const { no_update: skip, callback_context: context, runs } = window.dash_clientside;
    const nonce = `${Date.now()}-${Math.random()}`;
    R.showControlsOf(view);
    if (!current) {
      current = { dataset, view };
      const elsewhere = document.documentElement.dataset.page !== "diagrams";
      return (R.linkedRunId() && !dataset) || elsewhere
        ? skip
        : { dataset: dataset ?? null, view, fresh: true, nonce };
    }
    const fresh = dataset !== current.dataset;
    const pressed = ["layout-run", "focus-apply"].includes(context.triggered_id);
    if (!dataset || !(fresh || view !== current.view || pressed)) return skip;
    if (pressed) R.uncoverDiagram();
    current = { dataset, view };
    ahead = true;
    runs.requested({ nonce });
    return { dataset, view, fresh, nonce, carried: fresh ? {} : R.carriedOptions() };
  };

  R.callbacks.follow = (run) => {
    const key = JSON.stringify([run?.id, run?.dataset, run?.options]);
    if (!run?.options || key === opened) return window.dash_clientside.no_update;
    [opened, ahead] = [key, false];
    current = { dataset: run.dataset ?? null, view: run.options.view };
    R.setProps("dataset", { value: current.dataset });
    R.setProps("view", { value: current.view });
    return run;
  };
})((window.RectEuler ??= {}));
