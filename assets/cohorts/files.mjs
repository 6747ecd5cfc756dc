// Taking names and tables out of the page: as a file, or by the clipboard.

import { R } from "../viewer/host/classic.mjs";

const FORMULA = /^(?![+-]\d+(\.\d+)?$)\s*[=+\-@]/; // a spreadsheet would compute such a cell

/** @type {(rows: string[][]) => string} As layout_engine/draw/writers/spreadsheets.py writes it. */
export function csv(rows) {
  /** @param {string} cell */
  const written = (cell) => {
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\uFEFF${rows.map((row) => `${row.map(written).join(",")}\r\n`).join("")}`;
}

/** @type {(name: string, content: string, type: string) => void} */
export function save(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  R.html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

/** @type {(name: string, rows: string[][]) => void} */
export const saveCsv = (name, rows) => save(name, csv(rows), "text/csv");

/** @param {string} text Pages without HTTPS, and frames in notebooks, have only the older way. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const [field, focused] = [R.html("textarea", { class: "unseen" }, text), document.activeElement];
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}
