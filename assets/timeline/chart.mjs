// A chart from the server's data, and the share that a selection has of each of its bands.

import { addTo } from "../cohorts/answers.mjs";
import { digits, percent, weighed } from "../viewer/changes/wording.mjs";

/** @import { Held, Tally } from "../cohorts/types.js" */
/** @import { Band, Chart, Label, Shares, TimelineData } from "./types.js" */

export const INK = "#1f2933";
export const QUIET = "#55606b";
export const TEXT_SIZE = 13;
const SELECTED = "#f59f00";
export const SELECTED_STAY = "#ffd37a";
const THINNEST = 1.2;
const [LINE, DIGITS] = [12.5, 11]; // the height of a line of numbers, and the least of a bar that holds one
const FEW_TIMESTAMPS = 12;
const SEPARATOR = " · "; // between a length's number and its name

/** @param {Band} band */
export const isBar = ({ kind }) => kind === "bar" || kind === "length";

/** @param {Band} band The row that it is listed in: where it starts, or else where it ends. */
export const rowOf = (band) => band.source ?? band.target ?? 0;

/** @param {Band} band */
export const amountOf = (band) => band.weight ?? band.number;

/** @type {(chart: Chart, band: Band) => string} A band's weight, or else its count. */
const written = ({ unit }, { weight, number }) => (weight === null ? digits(number) : weighed(weight, unit, true));

/**
 * @param {TimelineData} data
 * @param {keyof TimelineData["charts"]} of
 * @returns {Chart}
 */
export function unpacked(data, of) {
  const { lists, kinds, paints, ...chart } = data.charts[of];
  const { timestamps, totals, amounts, pitch, noun, unit } = data;
  const marks = chart.marks.map((mark) => ({ ...mark, sets: lists[mark.sets] ?? [] }));
  const all = chart.bands.map((packed) => {
    const [kind, x0, y0, x1, y1, thickness, paint, at, source, target, number, opacity, weight, taper] = packed;
    const place = { x0, y0, x1, y1, thickness, taper };
    return { kind: kinds[kind], paint: paints[paint], ...place, at, source, target, number, opacity, weight };
  });
  const minors = all.filter(({ kind }) => kind === "minor");
  const trim = all.filter(({ kind }) => kind === "part" || kind === "break");
  const bands = all.filter(({ kind }) => !["minor", "part", "break"].includes(kind));
  return { ...chart, of, timestamps, totals, amounts, pitch, noun, unit, marks, bands, minors, trim };
}

/**
 * How much of each band the chosen elements are. Bands without any are left out.
 * @param {Chart} chart
 * @param {Tally} tally Of the chosen alone.
 * @returns {Shares}
 */
export function sharesOf(chart, { counts, weights = counts, flows }) {
  /** @type {(at: number, source: number | null, target: number | null) => string} */
  const key = (at, source, target) => `${at} ${source} ${target}`;
  /** @type {Map<string, Held>[]} */
  const [moved, stubs] = [new Map(flows.map((f) => [key(f.step, f.from, f.to), [f.count, f.weight ?? f.count]])), new Map()];
  /** @type {Shares} */
  const shares = new Map();
  for (const band of [...chart.minors, ...chart.bands]) {
    const { kind, at, source, target } = band;
    /** @type {Held | undefined} */
    const held = isBar(band)
      ? [counts[at][rowOf(band)], weights[at][rowOf(band)]]
      : (kind === "out" || kind === "in" ? stubs : moved).get(key(at, source, target));
    if (!held?.[0]) continue;
    shares.set(band, held);
    if (kind === "minor") for (const stub of [key(at, source, null), key(at, null, target)]) addTo(stubs, stub, ...held);
  }
  return shares;
}

/**
 * The part of a band that some of its elements fill.
 * @param {Band} band
 * @param {Held} held
 * @returns {Band}
 */
export function partOf(band, [number, amount]) {
  const share = amountOf(band) ? amount / amountOf(band) : 1;
  /** @param {number} whole */
  const part = (whole) => Math.min(whole, Math.max(THINNEST, whole * share));
  const own = { ...band, number, weight: band.weight === null ? null : amount, opacity: 1 };
  if (band.kind === "length") return { ...own, x1: part(band.x1), paint: SELECTED };
  const thickness = part(band.thickness);
  const drop = band.thickness - thickness;
  const moves = band.kind === "move" || band.kind === "minor";
  const paint = moves ? band.paint : band.kind === "stay" ? SELECTED_STAY : SELECTED;
  return { ...own, y0: band.y0 + drop, y1: band.y1 + drop * band.taper, thickness, paint };
}

/**
 * The numbers of the chosen elements, which are written in place of the totals.
 * @param {Chart} chart
 * @param {Shares} shares
 * @returns {Label[]}
 */
export function shareNumbers(chart, shares) {
  const last = chart.timestamps.length - 1;
  if (!last) {
    return chart.numbers.map(([text, ...rest], row) => {
      const [bar, held] = [chart.bands[row], shares.get(chart.bands[row])];
      if (!held) return [text, ...rest];
      const name = text.includes(SEPARATOR) ? text.slice(text.indexOf(SEPARATOR)) : "";
      const share = percent(held[1], amountOf(bar));
      return [`${written(chart, partOf(bar, held))} of ${written(chart, bar)} (${share})${name}`, ...rest];
    });
  }
  /** @type {Map<number, {at: number, text: string, room: number}>} Each row's latest number. */
  const latest = new Map();
  /** @type {Label[]} */
  const inBars = [...shares].flatMap(([bar, held]) => {
    if (bar.kind !== "bar") return [];
    const part = partOf(bar, held);
    const [{ at, y0, thickness }, text] = [part, written(chart, part)];
    const [room, seen] = [chart.rooms[at], latest.get(rowOf(bar))];
    const repeats = seen?.at === at - 1 && seen.text === text && seen.room <= Math.max(1, room);
    latest.set(rowOf(bar), { at, text, room: repeats ? seen.room : room });
    if (repeats && last >= FEW_TIMESTAMPS && at < last) return [];
    const y = y0 + (thickness >= DIGITS ? thickness : -LINE) / 2;
    return [[text, (bar.x0 + bar.x1) / 2, y, room, INK, "middle", null]];
  });
  const moves = [...shares].filter(([band]) => band.kind === "move");
  const moved = new Map(moves.map(([band, held]) => [`${[band.at, band.source, band.target]}`, written(chart, partOf(band, held))]));
  /** @type {Label[]} */
  const onRibbons = chart.numbers.flatMap(([text, ...rest]) => {
    const amount = moved.get(`${rest[5]}`);
    return amount ? [[text.replace(/[^→ ]+/, () => amount), ...rest]] : [];
  });
  return [...inBars, ...onRibbons];
}
