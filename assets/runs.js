// Follows the page's run in the store: fills the status strip and the store "run", and keeps
// ?run= in the address. It asks again only once it has an answer, so a slow server is not flooded.
(() => {
  "use strict";

  const QUICK_MS = 100; // between questions, until there is a first diagram
  const QUICK_QUESTIONS = 30;
  const STEADY_MS = 400;
  const OUTAGE_MS = 1000;
  const DRAFT_MS = 1500; // a draft stays on the screen at least this long
  const ANSWER_MS = 20000;
  const NO_SERVER = "The server does not answer. This page carries on as soon as it is back.";

  let runId = null; // the run that is followed
  let published = null; // what the store "run" holds
  let publishedAt = 0;
  let unanswered = null; // the latest request, until the server has taken it
  let turn = 0; // a newer call of follow() ends the loops before it

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const active = (run) => run !== null && ["queued", "running"].includes(run.state);
  const resend = () => setProps("request", { data: { ...unanswered, nonce: Math.random() } });

  function showStrip({ text = "", tone = "busy", fraction = null, buttons = [] }) {
    const strip = document.getElementById("runs-strip");
    if (!strip) return;
    strip.dataset.tone = text ? tone : "";
    const words = document.getElementById("runs-text");
    if (words.textContent !== text) words.textContent = text;
    const bar = document.getElementById("runs-progress");
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    for (const button of strip.querySelectorAll("button")) {
      button.toggleAttribute("data-offered", buttons.includes(button.id.replace("runs-", "")));
    }
  }

  function setRunId(id) {
    runId = id;
    const address = new URL(location.href);
    if (id) address.searchParams.set("run", id);
    else address.searchParams.delete("run");
    history.replaceState(history.state, "", address);
  }

  function publish(run) {
    if (run === null && published === null) return;
    if (run && published && run.id === published.id && run.state === published.state) {
      if (run.revision === published.revision) return;
      // Drafts that come faster than they are drawn would push each other out unseen.
      const drawing = document.querySelector("._dash-loading-callback");
      if (published.revision && (drawing || performance.now() - publishedAt < DRAFT_MS)) return;
    }
    published = run;
    publishedAt = performance.now();
    setProps("run", { data: run });
  }

  async function ask(withDatasets) {
    const query = new URLSearchParams({ run: runId ?? "", ...(withDatasets && { datasets: 1 }) });
    const config = JSON.parse(document.getElementById("_dash-config").textContent);
    try {
      const response = await fetch(`${config.requests_pathname_prefix}runs/status?${query}`, {
        signal: AbortSignal.timeout(ANSWER_MS),
      });
      if (response.ok) return await response.json();
    } catch {
      // The answer below tells of it.
    }
    return { outage: true, strip: { text: NO_SERVER, tone: "warning" } };
  }

  // Asks until the run has ended. `recovering` says that the page has missed something.
  async function follow(recovering = false) {
    const mine = ++turn;
    let withDatasets = true;
    for (let asked = 0; mine === turn; asked++) {
      const answer = await ask(withDatasets);
      if (mine !== turn) return;
      showStrip(answer.strip);
      if (answer.outage) {
        recovering = withDatasets = true;
        await pause(OUTAGE_MS);
        continue;
      }
      // The dropdown must know a dataset before the store "run" makes it the chosen one.
      if (withDatasets) setProps("dataset", { options: answer.datasets });
      withDatasets = false;
      if (recovering) {
        recovering = false;
        setProps("runs-notice", { is_open: false });
        if (unanswered) return resend();
        published = null;
      }
      publish(answer.run);
      if (!active(answer.run)) return;
      await pause(asked < QUICK_QUESTIONS && !answer.run.revision ? QUICK_MS : STEADY_MS);
    }
  }

  function refused({ error, request, busy }) {
    const sameData = published?.dataset === request?.dataset;
    if (!busy) unanswered = null;
    if (sameData && active(published)) {
      setProps("runs-notice", { children: error, is_open: true }); // the strip is still needed
      follow();
      return;
    }
    turn++;
    showStrip({ text: error, tone: busy ? "warning" : "error", buttons: busy ? ["resend"] : [] });
    if (published && !sameData) {
      setRunId(null); // the diagram on the screen is not of the chosen dataset
      publish(null);
    }
  }

  function answered(answer) {
    if (!answer) {
      runId = new URLSearchParams(location.search).get("run");
      if (!unanswered) follow();
    } else if (answer.error) {
      refused(answer);
    } else if (answer.outage) {
      showStrip({ text: answer.outage, tone: "warning" });
      follow(true);
    } else if (answer.deleted) {
      setRunId(null);
      publish(null);
      setProps("request", { data: { dataset: answer.next, options: {}, nonce: answer.nonce } });
    } else {
      unanswered = null;
      setProps("runs-notice", { is_open: false });
      setRunId(answer.run);
      follow();
    }
  }

  // A request that never reaches the server gets no answer, so see whether the server is there.
  async function requested(request) {
    if (!request) return;
    unanswered = request;
    const mine = ++turn;
    showStrip({ text: "Loading…" });
    while (mine === turn) {
      await pause(OUTAGE_MS);
      if (mine === turn && (await ask(false)).outage && mine === turn) follow(true);
    }
  }

  function offerDelete(value, options) {
    const own = (options ?? []).find((option) => option.value === value && option.title);
    if (!own) return [{ display: "none" }, window.dash_clientside.no_update];
    return [{}, `“${own.label}” and its layouts will be deleted, and links to them will stop working.`];
  }

  document.addEventListener("click", (event) => {
    if (event.target.id === "runs-resend") resend();
  });

  window.dash_clientside = window.dash_clientside ?? {};
  window.dash_clientside.runs = {
    answered,
    requested: (request) => void requested(request),
    offerDelete,
    askDelete: () => window.dash_clientside.callback_context.triggered_id === "runs-delete",
  };
})();
