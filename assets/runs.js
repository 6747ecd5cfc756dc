// Follows the page's run in the store: fills the status strip and the store "run", and keeps
// ?run= in the address. It asks again only once it has an answer, so a slow server is not flooded.
(() => {
  "use strict";

  const QUICK_MS = 100; // between questions, until there is a first diagram
  const QUICK_QUESTIONS = 30;
  const FIRST_DRAFT_MS = 500;
  const STEADY_MS = 400;
  const OUTAGE_MS = 1000;
  const DRAFT_MS = 1500; // a draft stays on the screen at least this long
  const ANSWER_MS = 20000;
  const OUTAGE_CODES = [502, 503]; // from a proxy without the server, or a server without its store
  const CALLBACK_TRIES = 3;
  const NO_SERVER = "The server does not answer. This page carries on as soon as it is back.";

  let runId = null; // the run that is followed
  let published = null; // what the store "run" holds
  let publishedAt = 0;
  let publishedAgain = false; // whether to write the store even if the run is unchanged
  let turnedAway = null; // the request that "Try again" repeats
  let recovery = null; // during an outage, the promise of its end
  let awaited = null; // the nonce of the request whose answer is to open
  const outdated = new Set(); // the nonces of those before it, or before Back or Forward
  let turn = 0; // a newer call of follow() ends the loops before it

  const setProps = (id, props) => window.dash_clientside.set_props(id, props);
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const active = (run) => run !== null && ["queued", "running"].includes(run.state);
  const plainFetch = window.fetch.bind(window);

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

  function stripInSight() {
    const laidOut = document.getElementById("runs-strip")?.offsetParent; // not on the overlap page
    return laidOut && !document.querySelector(".modal.show");
  }

  function setRunId(id) {
    if (id !== runId) window.RectEuler.beforeNewRun?.();
    runId = id;
    const address = new URL(location.href);
    if (id) address.searchParams.set("run", id);
    else address.searchParams.delete("run");
    history.replaceState(history.state, "", address);
  }

  function publish(run) {
    if (run === null && published === null) return;
    const unchanged = run && run.id === published?.id && run.state === published.state;
    if (unchanged && !publishedAgain) {
      if (run.revision === published.revision) return;
      if (published.revision && performance.now() - publishedAt < DRAFT_MS) return;
    }
    published = run;
    publishedAt = performance.now();
    publishedAgain = false;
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

  async function awaitServer() {
    for (let answer = await ask(false); answer.outage; answer = await ask(false)) {
      showStrip(answer.strip);
      if (!stripInSight()) setProps("runs-notice", { children: answer.strip.text, is_open: true });
      await pause(OUTAGE_MS);
    }
    setProps("runs-notice", { is_open: false });
    recovery = null;
    publishedAgain = true; // what the page fetched meanwhile may have failed
    follow();
  }

  // Settles once the server and its database answer.
  const recovered = () => (recovery ??= awaitServer());

  // Dash gives up a callback that fails. So that no click or upload is lost in an outage, each
  // is sent again afterwards; all of ours can safely be repeated.
  (window.RectEuler ??= {}).fetchThroughOutages = async (resource, options) => {
    const repeatable = options?.method === "PUT" || String(resource).includes("_dash-update-component");
    if (!repeatable) return plainFetch(resource, options);
    for (let tries = 1; tries < CALLBACK_TRIES; tries++) {
      const response = await plainFetch(resource, options).catch(() => null);
      if (response && !OUTAGE_CODES.includes(response.status)) return response;
      await recovered();
    }
    return plainFetch(resource, options);
  };

  // A first draft is usually a moment away, and would wait longer than that for Dash's panels.
  async function askForFirstDraft() {
    const until = performance.now() + FIRST_DRAFT_MS;
    let answer = await ask(true);
    while (answer.run && active(answer.run) && !answer.run.revision && performance.now() < until) {
      await pause(QUICK_MS / 2);
      answer = await ask(true);
    }
    return answer;
  }

  // Asks until the run has ended.
  async function follow() {
    const mine = ++turn;
    for (let asked = 0; mine === turn; asked++) {
      const answer = await (asked === 0 ? askForFirstDraft() : ask(false));
      if (mine !== turn) return;
      showStrip(answer.strip);
      if (answer.outage) return void pause(OUTAGE_MS).then(recovered);
      if (answer.run?.id !== published?.id || !published?.revision) {
        publishedAgain ||= Boolean(answer.run?.revision); // the screen gets ahead of the store
        await window.RectEuler.showAtOnce(answer.run); // the panels can follow the first diagram
        if (mine !== turn) return;
      }
      // The dropdown must know a dataset before the store "run" makes it the chosen one.
      if (answer.datasets) setProps("dataset", { options: answer.datasets });
      publish(answer.run);
      if (!active(answer.run)) return;
      await pause(asked < QUICK_QUESTIONS && !answer.run.revision ? QUICK_MS : STEADY_MS);
    }
  }

  function refused({ error, request: wish, busy }) {
    const sameData = published?.dataset === wish?.dataset;
    if (sameData && active(published)) {
      setProps("runs-notice", { children: error, is_open: true }); // the strip is still needed
      follow();
      return;
    }
    turn++;
    turnedAway = wish;
    showStrip({ text: error, tone: busy ? "warning" : "error", buttons: busy ? ["resend"] : [] });
    if (published && !sameData) {
      setRunId(null); // the diagram on the screen is not of the chosen dataset
      publish(null);
    }
  }

  function answered(answer) {
    if (!answer) {
      runId = new URLSearchParams(location.search).get("run");
      if (turn === 0) follow();
    } else if (outdated.has(answer.asked)) {
      return;
    } else if (answer.error) {
      refused(answer);
    } else if (answer.deleted) {
      setRunId(null);
      publish(null);
      request({ dataset: answer.next, options: {} });
    } else {
      setProps("runs-notice", { is_open: false });
      setRunId(answer.run);
      follow();
    }
    if (answer) dispatchEvent(new CustomEvent("answered", { detail: answer }));
  }

  function expect(nonce) {
    if (awaited !== null) outdated.add(awaited);
    awaited = nonce;
  }

  function requested(asked) {
    if (!asked || asked.nonce === awaited || outdated.has(asked.nonce)) return;
    expect(asked.nonce ?? null);
    if (!asked.amends) window.RectEuler.takeControls();
    turn++;
    showStrip({ text: "Loading…" });
  }

  function request(wish) {
    const asked = { ...wish, nonce: Math.random() };
    window.RectEuler.beforeRequest();
    requested(asked);
    setProps("request", { data: asked });
  }

  function offerDelete(value, options) {
    const own = (options ?? []).find((option) => option.value === value && option.title);
    if (!own) return [{ display: "none" }, window.dash_clientside.no_update];
    return [{}, `“${own.label}” and its layouts will be deleted, and links to them will stop working.`];
  }

  document.addEventListener("click", (event) => {
    if (event.target.id === "runs-resend") request(turnedAway);
  });

  window.RectEuler.request = request;
  window.RectEuler.openRun = (id) => {
    expect(null);
    publishedAgain ||= id !== runId; // the screen may be ahead of the store
    runId = id;
    follow();
  };

  window.dash_clientside = window.dash_clientside ?? {};
  window.dash_clientside.runs = {
    answered,
    requested,
    offerDelete,
    askDelete: () => window.dash_clientside.callback_context.triggered_id === "runs-delete",
  };
})();
