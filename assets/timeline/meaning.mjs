// What a spot of the picture stands for: in words, and as a query for its elements.

import { listed } from "../cohorts/words.mjs";
import { counted, digits, percent, weighed } from "../viewer/changes/wording.mjs";
import { amountOf, isBar, rowOf } from "./chart.mjs";
import { others } from "./histories.mjs";

/** @import { Clause } from "../cohorts/types.js" */
/** @import { Band, Chart, Meaning, Spot } from "./types.js" */

/** @type {(chart: Chart, row: number) => string} */
function rowName({ of, subjects, noun }, row) {
  const { sets = [], element, other } = subjects[row];
  if (other && of === "intersections") return "In none of these rows";
  if (other) return others(other, of === "elements" ? noun : of.slice(0, -1));
  if (element !== undefined) return element;
  return of !== "groups" ? listed(sets) : sets.length ? `${listed(sets)} only` : "In none of these sets";
}

/** @type {(chart: Chart, row: number, at?: number) => Clause} */
function inRow({ of, subjects, timestamps }, row, at) {
  const { sets } = subjects[row];
  const named = subjects.flatMap((subject) => (subject.sets ? [subject.sets] : []));
  const when = at === undefined ? {} : { at: timestamps[at] };
  if (of === "sets") return sets ? { within: sets, ...when } : { besides: named.flat(), ...when };
  if (of === "intersections") return sets ? { within: sets, ...when } : { short: named, ...when };
  return sets ? { within: sets, only: true, ...when } : { except: named, ...when };
}

/** @type {(chart: Chart, band: Band) => string} A band's weight in brackets, if it has one. */
const weightOf = ({ unit }, { weight }) => (weight === null ? "" : ` (${weighed(weight, unit)})`);

/** @type {(chart: Chart, band: Band) => string} */
function flowVerb({ of, subjects }, { kind, source, target }) {
  if (source === null) return of === "sets" ? "joined" : "appeared";
  if (target === null) return of === "sets" ? "left" : "vanished";
  if (kind === "stay") return subjects[source].other ? "stayed among these" : "stayed";
  const [was, now] = [subjects[source].sets, subjects[target].sets];
  if (!was || !now) return "moved";
  const [left, joined] = [was.filter((s) => !now.includes(s)), now.filter((s) => !was.includes(s))];
  if (left.length && joined.length) return `moved from ${listed(left)} to ${listed(joined)}`;
  return left.length ? `left ${listed(left)}` : `joined ${listed(joined)}`;
}

/** @type {(chart: Chart, band: Band) => Meaning} */
function ofFlow(chart, band) {
  const { at, source, target } = band;
  /** @type {(row: number | null, time: number) => Clause} */
  const end = (row, time) => {
    if (row !== null) return inRow(chart, row, time);
    const there = chart.of === "sets" ? inRow(chart, rowOf(band), time) : {};
    return { ...there, at: chart.timestamps[time], not: true };
  };
  const places =
    source !== null && target !== null && source !== target
      ? [`From: ${rowName(chart, source)}`, `To: ${rowName(chart, target)}`]
      : [rowName(chart, rowOf(band))];
  return {
    title: `${digits(band.number)}${weightOf(chart, band)} ${flowVerb(chart, band)}`,
    lines: [`${chart.timestamps[at]} → ${chart.timestamps[at + 1]}`, ...places],
    term: [end(source, at), end(target, at + 1)],
  };
}

/** @type {(chart: Chart, stub: Band) => Meaning} Those who moved, but along no ribbon that is drawn. */
function ofStub(chart, stub) {
  const [{ at }, row, leaves] = [stub, rowOf(stub), stub.kind === "out"];
  /** @param {Band} band */
  const meets = (band) => band.at === at && (leaves ? band.source : band.target) === row;
  const ribbons = chart.bands.filter((band) => band.kind === "move" && meets(band));
  const shown = [row, ...ribbons.map((band) => (leaves ? band.target : band.source) ?? row)];
  const [near, far] = leaves ? [at, at + 1] : [at + 1, at];
  const elsewhere = shown.map((other) => ({ ...inRow(chart, other, far), not: true }));
  const ways = counted(chart.minors.filter(meets).length, "other row");
  return {
    title: `${digits(stub.number)}${weightOf(chart, stub)} ${leaves ? "moved to" : "came from"} ${ways}`,
    lines: [`${chart.timestamps[at]} → ${chart.timestamps[at + 1]}`, rowName(chart, row)],
    term: [inRow(chart, row, near), { at: chart.timestamps[far] }, ...elsewhere],
  };
}

/** @type {(chart: Chart, band: Band) => Meaning} */
function ofBand(chart, band) {
  const { at, number, paint } = band;
  const [title, timestamp] = [rowName(chart, rowOf(band)), chart.timestamps[at]];
  if (band.kind === "spell") {
    const span = number > 1 ? `${timestamp} to ${chart.timestamps[at + number - 1]}` : timestamp;
    const where = `In ${typeof paint === "string" ? "none of these sets" : paint[0]}`;
    return { title, lines: [span ? `${where}: ${span}` : where], element: title };
  }
  if (band.kind === "out" || band.kind === "in") return ofStub(chart, band);
  if (!isBar(band)) return ofFlow(chart, band);
  const amount = `${counted(number, chart.noun)} (${percent(number, chart.totals[at])})`;
  const lines = [timestamp ? `${amount} at ${timestamp}` : amount];
  if (band.weight !== null) {
    lines.push(`${weighed(band.weight, chart.unit)} (${percent(amountOf(band), chart.amounts[at])})`);
  }
  const parts = chart.trim.filter((part) => part.kind === "part" && part.at === at && part.source === band.source);
  for (const part of parts.filter(({ source, target }) => source === target)) {
    const name = chart.keys.find(([, own]) => own === part.paint)?.[0];
    lines.push(`${name}: ${part.weight === null ? digits(part.number) : weighed(part.weight, chart.unit)}`);
  }
  return { title, lines, term: [inRow(chart, rowOf(band), at)] };
}

/** @type {(chart: Chart, spot: Spot) => Meaning} */
export function meaningOf(chart, spot) {
  const ever = chart.timestamps.length > 1 ? ["All that are ever here"] : [];
  const once = ever.length ? undefined : 0;
  if (spot.kind === "band") return ofBand(chart, spot.band);
  if (spot.kind === "time") {
    const lines = [counted(chart.totals[spot.at], chart.noun)];
    return { title: chart.timestamps[spot.at], lines };
  }
  if (spot.kind === "set") {
    const when = ever.length ? {} : { at: chart.timestamps[0] };
    return { title: spot.set, lines: ever, term: [{ within: [spot.set], ...when }] };
  }
  const { element } = chart.subjects[spot.row];
  const title = rowName(chart, spot.row);
  if (chart.of === "elements") return { title, lines: [], element };
  return { title, lines: ever, term: [inRow(chart, spot.row, once)] };
}
