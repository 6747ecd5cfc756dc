// The bare address opens the first example. Asked for here, it is laid out while scripts load,
// and shows as early as a link's diagram does.

import { R } from "../viewer/host/classic.mjs";

const PATIENCE_MS = 4000; // the longest that Dash waits for a first draft
const QUEUE_PATIENCE_MS = 400; // the status strip, which needs Dash, must tell of a longer wait
const PAUSE_MS = 80;

/** Resolves to the run, with a layout if one comes soon, or to nothing. */
R.firstRun = async () => {
  if (R.linkedRunId() !== null || document.documentElement.dataset.page !== "diagrams") return null;
  const answer = await fetch("runs/first", { method: "POST" })
    .then((response) => response.json())
    .catch(() => null);
  if (!answer?.run) return null;
  const address = new URL(location.href);
  address.searchParams.set("run", answer.run);
  history.replaceState(history.state, "", address);
  dispatchEvent(new CustomEvent("answered", { detail: answer }));
  const started = performance.now();
  for (;;) {
    const run = await R.linkedRun();
    const patience = { running: PATIENCE_MS, queued: QUEUE_PATIENCE_MS }[String(run?.state)] ?? 0;
    if (run?.revision || performance.now() - started >= patience) return run;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
};
