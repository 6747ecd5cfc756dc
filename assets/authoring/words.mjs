// The author's words: title, subtitle, source and notes. Each version is kept by the server under
// an id that the link carries, apart from the run, which other visitors may share.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Undo } from "./undo.mjs" */
/** @typedef {Record<string, unknown>} Words Those that the author has set. */

const NAMES = { title: "The title", subtitle: "The subtitle", source: "The source", notes: "The notes" };
const KEYS = /** @type {(keyof typeof NAMES)[]} */ (Object.keys(NAMES));
const ID_BYTES = 16;

const newId = () =>
  [...crypto.getRandomValues(new Uint8Array(ID_BYTES))]
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");

/** @param {string} text */
const complain = (text) => R.mounted.then(() => R.setProps("runs-notice", { children: text, is_open: true }));

/** @type {(path: string, options?: RequestInit) => Promise<Words>} */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => null);
  const answer = (await response?.json().catch(() => null)) ?? { error: "The server does not answer." };
  if (answer.error) throw new Error(answer.error);
  return answer;
}

/** @type {(viewer: Viewer, undo: Undo) => void} */
export function installWords(viewer, undo) {
  viewer.keep("words", { parameter: "words" });
  const meta = document.querySelector("meta[name=example-notes]")?.getAttribute("content");
  const exampleNotes = new Map(Object.entries(JSON.parse(meta ?? "{}")));
  /** @type {Map<unknown, Words>} By id. One that is on its way is empty. */
  const versions = new Map([[null, {}]]);
  /** @type {string | null} The dataset that the state is about. */
  let dataset = null;
  /** @type {string | undefined} */
  let runId;
  /** @type {object | null} The changes that this module is making itself. */
  let own = null;

  const written = () => versions.get(viewer.state.words) ?? {};
  /** @param {Words} words @returns {Words} */
  const inForce = (words) => ({
    ...Object.fromEntries(KEYS.map((key) => [key, null])),
    notes: exampleNotes.get(dataset ?? "") ?? null,
    ...words,
  });

  function show() {
    const id = viewer.state.words;
    if (!versions.has(id)) {
      versions.set(id, {});
      ask(`words/${encodeURIComponent(String(id))}`).then(
        (words) => versions.set(id, words) && show(),
        (error) => complain(`The title and the notes of this link are missing. ${error.message}`),
      );
    }
    const words = inForce(written());
    if (KEYS.every((key) => (viewer.state[key] ?? null) === words[key])) return;
    viewer.update((own = words));
  }

  /** @param {Words} words */
  function save(words) {
    const id = newId();
    versions.set(id, words);
    const [headers, body] = [{ "Content-Type": "application/json" }, JSON.stringify({ dataset, words })];
    ask(`words/${id}`, { method: "PUT", headers, body }).catch((error) =>
      complain(`Your words show here, but the link will lack them. ${error.message}`),
    );
    return id;
  }

  /** @param {Words} changes */
  function edit(changes) {
    const before = written();
    const edited = KEYS.filter(
      (key) => key in changes && JSON.stringify(changes[key] || null) !== JSON.stringify(inForce(before)[key] || null),
    );
    if (!edited.length || !dataset) return;
    // What is cleared is empty, and not unset, or the layout's own would come back.
    const cleared = (/** @type {string} */ key) => (key === "notes" ? [] : "");
    const words = { ...before, ...Object.fromEntries(edited.map((key) => [key, changes[key] ?? cleared(key)])) };
    undo.did(`${NAMES[edited[0]]} changed`, () => viewer.update({ words: save(before) }));
    viewer.update({ words: save(words) });
  }

  viewer.listeners.push((changes) => {
    if (viewer.run && viewer.run.id !== runId) [runId, dataset] = [viewer.run.id, viewer.run.dataset];
    if (changes === own) return;
    edit(changes);
    show();
  });

  /**
   * Other data opens without the selection, and with the visitor's latest words on it. Data that
   * extends a layout keeps that layout's.
   * @param {{ dataset?: string, words?: string | null, extended?: boolean }} answer
   */
  function open({ dataset: next, words = null, extended }) {
    if (!next || next === dataset) return;
    const [first, kept] = [dataset === null, Object.entries(inForce(written())).filter(([, value]) => value !== null)];
    dataset = next;
    undo.forget();
    if (first) R.amend({ words: viewer.state.words ?? words });
    else R.amend({ selection: null, words: extended && kept.length ? save(Object.fromEntries(kept)) : words });
  }

  addEventListener("answered", (event) => open(/** @type {CustomEvent} */ (event).detail));
}
