// Rows of elements, as layout_engine/views/timeline/drawing/histories.py draws them for files.
// They are worked out here, because the selection decides which rows there are.

import { counted, digits } from "../viewer/changes/wording.mjs";
import { INK, QUIET, TEXT_SIZE } from "./chart.mjs";

/** @import { Histories, Life } from "../cohorts/types.js" */
/** @import { Chart, TimelineData } from "./types.js" */
/** @typedef {{set: string | null, start: number, end: number, lane: number}} Spell */

const [NAMED_LANE, THIN_LANE, MOST_NAMED_LANES] = [16, 5, 3];
const [LEAST_ROW, PADDING, SEAM, TEXT_INDENT] = [21, 3, 1, 4];
const [WIDEST_NAME, MARGIN, HEADER] = [320, 12, 32];
const STEADY = 0.35; // the opacity of a membership that never changes
const IN_NO_SET = "#e1e6eb";

/** @type {OffscreenCanvasRenderingContext2D | null} */
let ruler = null;

/** @param {string} text */
function widthOf(text) {
  ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
  if (!ruler) return text.length * TEXT_SIZE;
  ruler.font = `${TEXT_SIZE}px "Liberation Sans", Arial, "DejaVu Sans", sans-serif`;
  return ruler.measureText(text).width;
}

/** @param {string} name */
function shortened(name) {
  if (widthOf(name) <= WIDEST_NAME) return name;
  const letters = [...name].slice(0, WIDEST_NAME / 2);
  while (widthOf(`${letters.join("")}…`) > WIDEST_NAME) letters.pop();
  return `${letters.join("")}…`;
}

/**
 * An element's unbroken times in a set, or with `set` null in none. Their ends are exclusive.
 * @param {Life} life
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

/** @type {(number: number, noun: string) => string} */
export const others = (number, noun) => counted(number, noun.replaceAll(/^|(?<=\/)/g, "other "));

/**
 * @param {TimelineData} data
 * @param {Histories} listing Of the elements that get a row, at the data's timestamps.
 * @returns {Chart}
 */
export function histories(data, listing) {
  const { timestamps, totals, amounts, pitch, noun, unit } = data;
  const names = new Map(Object.entries(data.names));
  /** @type {Chart} */
  const chart = {
    ...{ of: "elements", timestamps, totals, amounts, noun, unit, pitch, width: pitch * timestamps.length },
    ...{ side: 0, margin: MARGIN, header: HEADER, overhang: 0, notes: [data.ofElements], labels: [...data.ticks] },
    ...{ subjects: [], rows: [], marks: [], bands: [], minors: [], trim: [], numbers: [], rooms: [], keys: [] },
  };
  chart.chosen = listing.chosen;
  const lives = listing.lives.map(spells);
  const spelled = new Set(lives.flat().map(({ set }) => set));
  chart.keys = [...names].flatMap(([set, name]) => (spelled.has(set) ? [[name, [set, "solid"]]] : []));
  const lanes = lives.map((life) => 1 + life.reduce((most, { lane }) => Math.max(most, lane), 0));
  const thickness = lanes.every((count) => count <= MOST_NAMED_LANES) ? NAMED_LANE : THIN_LANE;
  lives.forEach((life, row) => {
    const height = Math.max(LEAST_ROW, lanes[row] * thickness + 2 * PADDING);
    const middle = addRow(chart, { element: listing.names[row] }, height);
    for (const spell of life) {
      addSpell(chart, spell, middle + (spell.lane - lanes[row] / 2) * thickness, thickness, names);
    }
  });
  if (lives.length < listing.total) {
    const rest = totals.map((total, at) => total - listing.lives.filter((life) => life[at]).length);
    addRest(chart, listing.total - lives.length, rest, data.charts.groups.rooms);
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
  const text = shortened(subject.element ?? others(subject.other ?? 0, chart.noun));
  const looks = { size: TEXT_SIZE, width: widthOf(text) };
  chart.subjects.push(subject);
  chart.rows.push([above + aboveHeight, height]);
  const fill = subject.other ? QUIET : INK;
  chart.marks.push({ kind: "text", sets: [], text, at: [0, middle], fill, ...looks });
  return middle;
}

/** @type {(chart: Chart, spell: Spell, top: number, lane: number, names: Map<string, string>) => void} */
function addSpell(chart, { set, start, end }, top, lane, names) {
  const { pitch } = chart;
  const [x0, x1, y] = [start * pitch, end * pitch - Math.min(SEAM, pitch / 4), top + SEAM / 2];
  const row = chart.rows.length - 1;
  const steady = set !== null && end - start > 1 && end - start === chart.timestamps.length;
  chart.bands.push({
    ...{ kind: "spell", x0, y0: y, x1, y1: y, thickness: lane - SEAM, taper: 1, weight: null },
    ...{ at: start, source: row, target: row, number: end - start, opacity: steady ? STEADY : 1 },
    paint: set === null ? IN_NO_SET : [set, "solid"],
  });
  if (set === null || lane !== NAMED_LANE) return;
  const name = names.get(set) ?? set;
  const room = (widthOf(name) + 2 * TEXT_INDENT) / (x1 - x0);
  const [x, middle] = [(x0 + x1) / 2, top + lane / 2];
  chart.labels.push([name, x, middle, room, steady ? INK : [set, "contrast"], "middle", null]);
}

/** @type {(chart: Chart, other: number, counts: number[], rooms: number[]) => void} */
function addRest(chart, other, counts, rooms) {
  const middle = addRow(chart, { other }, LEAST_ROW);
  chart.numbers = counts.map((count, at) => {
    const x = (at + 0.5) * chart.pitch;
    return [digits(count), x, middle, rooms[at] ?? 0, QUIET, "middle", null];
  });
  chart.notes.push(`The last row gathers ${others(other, chart.noun)}.`);
}
