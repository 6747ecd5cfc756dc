// What a spot of the picture stands for: in words, and as a query for its elements.

import { listed } from "../cohorts/words.mjs";
import { R } from "../viewer/host/classic.mjs";
import { isBar, rowOf, written } from "./chart.mjs";

/** @import { Clause } from "../cohorts/types.js" */
/** @import { Band, Chart, Meaning, Spot } from "./types.js" */

/** @type {(chart: Chart, row: number) => string} */
function rowName({ of, subjects }, row) {
  const { sets = [], element, other } = subjects[row];
  if (other) return R.counted(other, `other ${of.slice(0, -1)}`);
  if (element !== undefined) return element;
  return of === "sets" ? sets[0] : sets.length ? `${listed(sets)} only` : "In none of these sets";
}

/** @type {(chart: Chart, row: number, at?: number) => Clause} */
function inRow({ of, subjects, timestamps }, row, at) {
  const { sets } = subjects[row];
  const named = subjects.flatMap((subject) => (subject.sets ? [subject.sets] : []));
  const when = at === undefined ? {} : { at: timestamps[at] };
  if (of === "sets") return sets ? { within: sets, ...when } : { besides: named.flat(), ...when };
  return sets ? { within: sets, only: true, ...when } : { except: named, ...when };
}

/** @type {(part: number, whole: number) => string} */
function percent(part, whole) {
  const rounded = Math.round((100 * part) / whole);
  if (rounded === 0 && part > 0) return "< 1 %";
  return rounded === 100 && part < whole ? "> 99 %" : `${rounded} %`;
}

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
    title: `${written(band.number)} ${flowVerb(chart, band)}`,
    lines: [`${chart.timestamps[at]} → ${chart.timestamps[at + 1]}`, ...places],
    term: [end(source, at), end(target, at + 1)],
  };
}

/** @type {(chart: Chart, band: Band) => Meaning} */
function ofBand(chart, band) {
  const { at, number, paint } = band;
  const [title, timestamp] = [rowName(chart, rowOf(band)), chart.timestamps[at]];
  if (band.kind === "spell") {
    const span = number > 1 ? `${timestamp} to ${chart.timestamps[at + number - 1]}` : timestamp;
    const where = `In ${typeof paint === "string" ? "no set" : paint[0]}`;
    return { title, lines: [span ? `${where}: ${span}` : where], element: title };
  }
  if (!isBar(band)) return ofFlow(chart, band);
  const amount = `${R.counted(number, "element")} (${percent(number, chart.totals[at])})`;
  const lines = [timestamp ? `${amount} at ${timestamp}` : amount];
  return { title, lines, term: [inRow(chart, rowOf(band), at)] };
}

/** @type {(chart: Chart, spot: Spot) => Meaning} */
export function meaningOf(chart, spot) {
  const ever = chart.timestamps.length > 1 ? ["All that are ever here"] : [];
  const once = ever.length ? undefined : 0;
  if (spot.kind === "band") return ofBand(chart, spot.band);
  if (spot.kind === "time") {
    const lines = [R.counted(chart.totals[spot.at], "element")];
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
