// Rows of elements, as layout_engine/views/timeline/drawing/histories.py draws them for files.
// They are worked out here, because the selection decides which rows there are.

import { R } from "../viewer/host/classic.mjs";
import { COUNT_SIZE, INK, QUIET, written } from "./chart.mjs";

/** @import { History } from "../cohorts/history.mjs" */
/** @import { Chart, TimelineData } from "./types.js" */
/** @typedef {{set: string | null, start: number, end: number, lane: number}} Spell */

const [NAMED_LANE, THIN_LANE, MOST_NAMED_LANES] = [13, 5, 3];
const [LEAST_ROW, PADDING, SEAM, TEXT_INDENT] = [19, 3, 1, 4];
const [NAME_SIZE, WIDEST_NAME, MARGIN, HEADER] = [12, 280, 10, 26];
const STEADY = 0.35; // the opacity of a membership that never changes
const IN_NO_SET = "#dbe1e7";

/** @type {OffscreenCanvasRenderingContext2D | null} */
let ruler = null;

/** @type {(text: string, size: number) => number} */
function widthOf(text, size) {
  ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
  if (!ruler) return text.length * size;
  ruler.font = `${size}px "DejaVu Sans", Verdana, sans-serif`;
  return ruler.measureText(text).width;
}

/** @param {string} name */
function shortened(name) {
  if (widthOf(name, NAME_SIZE) <= WIDEST_NAME) return name;
  const letters = [...name].slice(0, WIDEST_NAME / 2);
  while (widthOf(`${letters.join("")}…`, NAME_SIZE) > WIDEST_NAME) letters.pop();
  return `${letters.join("")}…`;
}

/**
 * An element's unbroken times in a set, or with `set` null in none. Their ends are exclusive.
 * @param {(string[] | undefined)[]} life Its sets at each timestamp at which it is there.
 */
export function spells(life) {
  /** @type {Spell[]} */
  const found = [];
  /** @type {Map<string | null, Spell>} */
  const latest = new Map();
  life.forEach((sets, at) => {
    for (const set of sets?.length === 0 ? [null] : (sets ?? [])) {
      let spell = latest.get(set);
      if (spell?.end !== at) found.push((spell = { set, start: at, end: at, lane: 0 }));
      spell.end++;
      latest.set(set, spell);
    }
  });
  /** @type {number[]} */
  const freeFrom = [];
  for (const spell of found.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const lane = freeFrom.findIndex((time) => time <= spell.start);
    spell.lane = lane < 0 ? freeFrom.length : lane;
    freeFrom[spell.lane] = spell.end;
  }
  return found;
}

/**
 * @param {TimelineData} data
 * @param {History} history
 * @param {(element: number) => number} urgency Higher ones come first, then those that changed most.
 * @returns {Chart}
 */
export function histories(data, history, urgency) {
  const { timestamps, totals, pitch } = data;
  const present = new Uint8Array(history.elements.length);
  for (const timestamp of timestamps) history.mark(present, timestamp, () => true);
  const ranked = [...present.keys()].filter((e) => present[e]);
  ranked.sort((a, b) => urgency(b) - urgency(a));
  const shown = ranked.length > data.maxRows ? ranked.slice(0, data.maxRows - 1) : ranked;
  const sets = timestamps.map((timestamp) => {
    const places = history.placesAt(timestamp);
    return shown.map((element) => history.combinations[places[element]]);
  });
  /** @type {Chart} */
  const chart = {
    ...{ of: "elements", timestamps, totals, pitch, width: pitch * timestamps.length },
    ...{ side: 0, header: HEADER, overhang: 0, notes: [data.ofElements], labels: [...data.ticks] },
    ...{ subjects: [], rows: [], marks: [], bands: [], numbers: [], rooms: [] },
  };
  const lives = shown.map((_, row) => spells(sets.map((each) => each[row])));
  const lanes = lives.map((life) => 1 + life.reduce((most, { lane }) => Math.max(most, lane), 0));
  const thickness = lanes.every((count) => count <= MOST_NAMED_LANES) ? NAMED_LANE : THIN_LANE;
  lives.forEach((life, row) => {
    const height = Math.max(LEAST_ROW, lanes[row] * thickness + 2 * PADDING);
    const middle = addRow(chart, { element: history.elements[shown[row]] }, height);
    for (const spell of life) {
      addSpell(chart, spell, middle + (spell.lane - lanes[row] / 2) * thickness, thickness);
    }
  });
  if (shown.length < ranked.length) {
    const rest = totals.map((total, at) => total - sets[at].filter(Boolean).length);
    addRest(chart, ranked.length - shown.length, rest, data.charts.groups.rooms);
  }
  const inner = Math.max(0, ...chart.marks.map((mark) => mark.width ?? 0));
  chart.side = Math.ceil(inner) + 2 * MARGIN;
  for (const mark of chart.marks) mark.at = [MARGIN - chart.side, mark.at?.[1] ?? 0];
  return chart;
}

/** @type {(chart: Chart, subject: Chart["subjects"][0], height: number) => number} Its middle. */
function addRow(chart, subject, height) {
  const [above, aboveHeight] = chart.rows.at(-1) ?? [0, 0];
  const middle = above + aboveHeight + height / 2;
  const text = shortened(subject.element ?? R.counted(subject.other ?? 0, "other element"));
  const looks = { size: NAME_SIZE, width: widthOf(text, NAME_SIZE) };
  chart.subjects.push(subject);
  chart.rows.push([above + aboveHeight, height]);
  const fill = subject.other ? QUIET : INK;
  chart.marks.push({ kind: "text", sets: [], text, at: [0, middle], fill, ...looks });
  return middle;
}

/** @type {(chart: Chart, spell: Spell, top: number, lane: number) => void} */
function addSpell(chart, { set, start, end }, top, lane) {
  const { pitch } = chart;
  const [x0, x1, y] = [start * pitch, end * pitch - Math.min(SEAM, pitch / 4), top + SEAM / 2];
  const row = chart.rows.length - 1;
  const steady = set !== null && end - start > 1 && end - start === chart.timestamps.length;
  chart.bands.push({
    ...{ kind: "spell", x0, y0: y, x1, y1: y, thickness: lane - SEAM },
    ...{ at: start, source: row, target: row, number: end - start, opacity: steady ? STEADY : 1 },
    paint: set === null ? IN_NO_SET : [set, "solid"],
  });
  if (set === null || lane !== NAMED_LANE) return;
  const room = (widthOf(set, COUNT_SIZE) + 2 * TEXT_INDENT) / (x1 - x0);
  const [x, middle] = [(x0 + x1) / 2, top + lane / 2];
  chart.labels.push([set, x, middle, COUNT_SIZE, room, steady ? INK : [set, "contrast"], "middle"]);
}

/** @type {(chart: Chart, other: number, counts: number[], rooms: number[]) => void} */
function addRest(chart, other, counts, rooms) {
  const middle = addRow(chart, { other }, LEAST_ROW);
  chart.numbers = counts.map((count, at) => {
    const x = (at + 0.5) * chart.pitch;
    return [written(count), x, middle, COUNT_SIZE, rooms[at] ?? 0, QUIET, "middle"];
  });
  chart.notes.push(`The last row gathers ${R.counted(other, "other element")}.`);
}
