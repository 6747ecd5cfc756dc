// A chart from the server's data, and the share that a selection has of each of its bands.

/** @import { History } from "../cohorts/history.mjs" */
/** @import { Band, Chart, Label, TimelineData } from "./types.js" */

export const INK = "#1f2933";
export const QUIET = "#55606b";
export const COUNT_SIZE = 10;
const SELECTED = "#f59f00";
export const SELECTED_STAY = "#ffd37a";
const THINNEST = 1.2;
const [LINE, DIGITS] = [10, 8]; // the height of a line of numbers, and of their ink
const FEW_TIMESTAMPS = 12;
const NOWHERE = -1;

export const written = new Intl.NumberFormat("en").format;

/** @param {Band} band */
export const isBar = ({ kind }) => kind === "bar" || kind === "length";

/** @param {Band} band The row that it is listed in: where it starts, or else where it ends. */
export const rowOf = (band) => band.source ?? band.target ?? 0;

/**
 * @param {TimelineData} data
 * @param {"groups" | "sets"} of
 * @returns {Chart}
 */
export function unpacked(data, of) {
  const { lists, ...chart } = data.charts[of];
  const { timestamps, totals, pitch } = data;
  const marks = chart.marks.map((mark) => ({ ...mark, sets: lists[mark.sets] }));
  const bands = chart.bands.map((packed) => {
    const [kind, x0, y0, x1, y1, thickness, paint, at, source, target, number, opacity] = packed;
    return { kind, x0, y0, x1, y1, thickness, paint, at, source, target, number, opacity };
  });
  return { ...chart, of, timestamps, totals, pitch, marks, bands };
}

/**
 * For each of the history's combinations, the rows that count its elements.
 * @param {Chart} chart
 * @param {History} history
 */
export function rowsByCombination({ of, subjects }, history) {
  const last = subjects.length - 1;
  const own = new Map(subjects.map(({ sets }, row) => [JSON.stringify(sets), row]));
  /** @param {string[]} sets */
  const rowFor = (sets) => own.get(JSON.stringify(sets)) ?? last;
  return history.combinations.map((sets) =>
    of === "groups" ? [rowFor(sets)] : [...new Set(sets.map((name) => rowFor([name])))],
  );
}

/**
 * How many of the chosen elements each band holds. Bands without any are left out.
 * @param {Chart} chart
 * @param {History} history
 * @param {Uint8Array} chosen
 */
export function sharesOf(chart, history, chosen) {
  const rows = rowsByCombination(chart, history);
  const side = chart.subjects.length + 1;
  /** @type {(at: number, from: number, to: number) => number} */
  const key = (at, from, to) => (at * side + from + 1) * side + to + 1;
  /** @type {Map<number, number>[]} */
  const [bars, flows] = [new Map(), new Map()];
  /** @type {(counts: Map<number, number>, place: number, number: number) => void} */
  const add = (counts, place, number) => void counts.set(place, (counts.get(place) ?? 0) + number);
  for (const { at, from, to, number } of history.transitions(chart.timestamps, chosen)) {
    const [was, now] = [rows[from] ?? [], rows[to] ?? []];
    for (const row of now) add(bars, key(at, row, row), number);
    if (!at) continue;
    /** @type {(source: number, target: number) => void} */
    const flow = (source, target) => add(flows, key(at - 1, source, target), number);
    if (chart.of === "groups") {
      flow(was[0] ?? NOWHERE, now[0] ?? NOWHERE);
    } else {
      for (const row of was) flow(row, now.includes(row) ? row : NOWHERE);
      for (const row of now) if (!was.includes(row)) flow(NOWHERE, row);
    }
  }
  /** @type {Map<Band, number>} */
  const shares = new Map();
  for (const band of chart.bands) {
    const place = key(band.at, band.source ?? NOWHERE, band.target ?? NOWHERE);
    const number = (isBar(band) ? bars : flows).get(place);
    if (number) shares.set(band, number);
  }
  return shares;
}

/**
 * The part of a band that so many of its elements fill.
 * @param {Band} band
 * @param {number} number
 * @returns {Band}
 */
export function partOf(band, number) {
  /** @param {number} whole */
  const part = (whole) => Math.min(whole, Math.max(THINNEST, (whole * number) / band.number));
  if (band.kind === "length") return { ...band, x1: part(band.x1), paint: SELECTED };
  const thickness = part(band.thickness);
  const drop = band.thickness - thickness;
  const paint = band.kind === "move" ? band.paint : band.kind === "stay" ? SELECTED_STAY : SELECTED;
  return { ...band, y0: band.y0 + drop, y1: band.y1 + drop, thickness, paint, opacity: 1 };
}

/**
 * The numbers of the chosen elements, which are written in place of the totals.
 * @param {Chart} chart
 * @param {Map<Band, number>} shares
 * @returns {Label[]}
 */
export function shareNumbers(chart, shares) {
  const last = chart.timestamps.length - 1;
  if (!last) {
    return chart.numbers.map(([text, ...rest], row) => {
      const number = shares.get(chart.bands[row]);
      return [number ? `${written(number)} of ${text}` : text, ...rest];
    });
  }
  /** @type {Map<number, {at: number, number: number, room: number}>} Each row's latest number. */
  const latest = new Map();
  return [...shares].flatMap(([bar, number]) => {
    if (bar.kind !== "bar") return [];
    const { at, y0, thickness } = partOf(bar, number);
    const [room, seen] = [chart.rooms[at], latest.get(rowOf(bar))];
    const repeats = seen?.at === at - 1 && seen.number === number && seen.room <= Math.max(1, room);
    latest.set(rowOf(bar), { at, number, room: repeats ? seen.room : room });
    if (repeats && last >= FEW_TIMESTAMPS && at < last) return [];
    const y = y0 + (thickness >= DIGITS ? thickness : -LINE) / 2;
    return [[written(number), (bar.x0 + bar.x1) / 2, y, COUNT_SIZE, room, INK, "middle"]];
  });
}
