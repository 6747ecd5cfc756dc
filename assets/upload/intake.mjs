// Dropped files and pasted cells become the form's source. Files go to the server as one stream,
// since dcc.Upload, which only picks them here, would hold them in memory and grow them by a third.

/** @typedef {{ name: string, file?: string, parts?: [string, number][], text?: string, error?: string }} Source */

const MEGABYTE = 1024 * 1024;
const TYPING_PAUSE_MS = 400;
const PASTED = "Pasted data";

/** @type {Source | null} */
let source = null;
/** @type {XMLHttpRequest | null} */
let sending = null;
/** @type {{ timer: number, text: string } | null} */
let typing = null;

/** @type {(id: string, props: object) => void} */
export const setProps = (id, props) => Reflect.get(window, "dash_clientside").set_props(id, props);

/** Pasted text is other data once its header is another. @param {Source | null} each */
const identity = (each) => JSON.stringify([each?.name, each?.text?.trimStart().split("\n", 1)[0]]);
/** @param {number} bytes */
const megabytes = (bytes) => `${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB`;
/** @param {File[]} files */
const sizeOf = (files) => files.reduce((sum, file) => sum + file.size, 0);
/** @param {string} zone */
const limitOf = (zone) => Number(document.getElementById(zone)?.dataset.mostBytes ?? Infinity);

/** A corrected file keeps the choices that were made for it. @param {Source | null} next */
function take(next) {
  if (identity(next) !== identity(source)) setProps("upload-keywords", { data: {} });
  if (source && next && next.name !== source.name) {
    for (const kind of ["sets", "elements"]) setProps(`upload-${kind}`, { value: [] });
    setProps("upload-name", { value: "" });
  }
  setProps("upload-verdict", { children: "" });
  source = next;
  setProps("upload-source", { data: next && { ...next, turn: `${Date.now()}` } });
}

/** @type {(name: string, sent: number, size: number) => void} */
function showProgress(name, sent, size) {
  setProps("upload-sending", { hidden: false });
  setProps("upload-sending-bar", { value: `${sent / (size || 1)}` });
  setProps("upload-sending-text", { children: `Sending ${name}: ${megabytes(sent)} of ${megabytes(size)}` });
}

function stopSending() {
  sending?.abort();
  sending = null;
  setProps("upload-sending", { hidden: true });
}

/** @param {File[]} files */
function send(files) {
  stopSending();
  files.sort((a, b) => (a.name < b.name ? -1 : 1));
  const name = files[0].name + (files.length > 1 ? ` and ${files.length - 1} more` : "");
  const [size, limit] = [sizeOf(files), limitOf("upload-file-zone")];
  if (size > limit) {
    const excess = `${megabytes(size)} is more than the limit of ${megabytes(limit)}`;
    return take({ name, error: `${name}: ${excess}. Compress it, save it as Parquet, or use the command line.` });
  }
  const request = (sending = new XMLHttpRequest());
  request.open("POST", "uploads");
  request.setRequestHeader("Content-Type", "application/octet-stream");
  request.responseType = "json";
  request.upload.onprogress = ({ loaded }) => sending === request && showProgress(name, loaded, size);
  request.onload = request.onerror = () => {
    const { file, error = "It did not arrive whole. Drop it again." } = request.response ?? {};
    stopSending();
    /** @type {[string, number][]} */
    const parts = files.map((each) => [each.name, each.size]);
    take(file ? { name, file, parts } : { name, error: `${name}: ${error}` });
  };
  showProgress(name, 0, size);
  request.send(new Blob(files));
}

/** The files in a dropped folder, or the file itself. @type {(entry: FileSystemEntry) => Promise<File[]>} */
async function filesIn(entry) {
  if (entry.isFile) {
    return [await new Promise((...ends) => /** @type {FileSystemFileEntry} */ (entry).file(...ends))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((...ends) => reader.readEntries(...ends));
    if (!batch.length) return files;
    for (const each of batch) if (!each.name.startsWith(".")) files.push(...(await filesIn(each)));
  }
}

/** @param {DataTransfer} transfer */
async function droppedFiles({ items, files }) {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map(filesIn))).flat();
}

/** Pictures do pass through dcc.Upload. @type {(event: Event, files: File[]) => void} */
function refuseLargePictures(event, files) {
  const [size, limit] = [sizeOf(files), limitOf("upload-images-zone")];
  if (size <= limit) return;
  event.preventDefault();
  event.stopPropagation();
  const children = `${megabytes(size)} is more than the limit of ${megabytes(limit)}. Shrink the pictures.`;
  setProps("upload-pictures-text", { children, className: "text-danger" });
  setProps("upload-pictures-held", { hidden: false });
}

/** @type {(event: Event, selector: string) => boolean} */
const isIn = ({ target }, selector) => target instanceof Element && target.closest(selector) !== null;

/** Data may be dropped anywhere on the page of diagrams. @param {DragEvent} event */
const bringsData = (event) =>
  Boolean(event.dataTransfer?.types.includes("Files")) && document.documentElement.dataset.page !== "overlap";

/** @param {DragEvent} event */
async function drop(event) {
  const { dataTransfer, target } = event;
  if (!dataTransfer || !bringsData(event)) return;
  if (isIn(event, "#upload-images-zone")) return refuseLargePictures(event, [...dataTransfer.files]);
  event.preventDefault();
  event.stopPropagation();
  target?.dispatchEvent(new DragEvent("dragleave", { bubbles: true, dataTransfer }));
  setProps("upload-dialog", { is_open: true });
  const files = await droppedFiles(dataTransfer);
  await Reflect.get(window, "RectEuler").whenPresent("upload-file-zone");
  if (files.length) send(files);
}

/** @param {Event} event */
function choose(event) {
  const input = event.target;
  if (!(input instanceof HTMLInputElement) || !input.files?.length) return;
  if (isIn(event, "#upload-images-zone")) refuseLargePictures(event, [...input.files]);
  if (!isIn(event, "#upload-file-zone")) return;
  event.stopPropagation();
  send([...input.files]);
  input.value = ""; // so that the same file can be chosen again
}

function takeTyped() {
  if (!typing) return;
  const { timer, text } = typing;
  clearTimeout(timer);
  typing = null;
  if (text.trim()) take({ name: PASTED, text });
  else if (source?.text) take(null);
}

/** @param {Event} event */
function type({ target }) {
  if (!(target instanceof HTMLTextAreaElement) || target.id !== "upload-text") return;
  clearTimeout(typing?.timer);
  typing = { timer: window.setTimeout(takeTyped, TYPING_PAUSE_MS), text: target.value };
}

/** Run is for the cells that the box shows, and never for a file that is being replaced. @param {Event} event */
function submitting(event) {
  if (!isIn(event, "[data-form=upload]") || !(sending || typing)) return;
  event.preventDefault();
  if (sending) return;
  takeTyped();
  setTimeout(() => document.getElementById("upload-run")?.click());
}

export function installIntake() {
  document.addEventListener("dragover", (event) => bringsData(event) && event.preventDefault());
  document.addEventListener("drop", drop, true);
  document.addEventListener("change", choose, true);
  document.addEventListener("input", type, true);
  document.addEventListener("submitting", submitting);
  document.addEventListener("click", (event) => {
    if (isIn(event, "#upload-sending-stop")) stopSending();
    if (isIn(event, "#upload-open")) setProps("upload-dialog", { is_open: true });
  });
}
