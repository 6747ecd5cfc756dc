// What lies under the pointer, and where an arrow key leads.

import { isBar, rowOf } from "./chart.mjs";

/** @import { Band, Chart, Spot } from "./types.js" */

const REACH = 3; // pixels round a band
const SAMPLES = 16; // along a ribbon

/** @type {(chart: Chart, y: number) => number} The row at a height, or -1. */
export const rowAt = ({ rows }, y) => rows.findIndex(([top, h]) => top <= y && y < top + h);

/** @type {(chart: Chart, x: number) => number} The nearest timestamp. */
export const timeAt = ({ pitch, timestamps }, x) =>
  Math.max(0, Math.min(timestamps.length - 1, Math.floor(x / pitch)));

/** @type {(band: Band, point: number[], stretch: number) => number} Pixels from its edge. */
function distance({ x0, y0, x1, y1, thickness }, [x, y], stretch) {
  /** @param {number} t A point of the middle line, as seen from the pointer. */
  const at = (t) => [
    ((1 - t) ** 3 * x0 + 1.5 * t * (1 - t) * (x0 + x1) + t ** 3 * x1 - x) * stretch,
    y0 + thickness / 2 + (y1 - y0) * t * t * (3 - 2 * t) - y,
  ];
  let least = Infinity;
  for (let i = 0; i < SAMPLES; i++) {
    const [[ax, ay], [bx, by]] = [at(i / SAMPLES), at((i + 1) / SAMPLES)];
    const [dx, dy] = [bx - ax, by - ay];
    const along = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(ax + along * dx, ay + along * dy));
  }
  return least - thickness / 2;
}

/**
 * A bar takes its row's whole height, as it may be thin. Ribbons lie before the other flows.
 * @type {(chart: Chart, point: number[], stretch: number) => Band | undefined}
 */
export function bandAt(chart, [x, y], stretch) {
  const row = rowAt(chart, y);
  const across = chart.bands.filter((b) => b.kind === "length" || (b.x0 <= x && x <= b.x1));
  const bar = across.find((band) => isBar(band) && band.source === row);
  if (bar) return bar;
  const near = across
    .filter((band) => !isBar(band))
    .map((band) => ({ band, gap: distance(band, [x, y], stretch) }))
    .filter(({ gap }) => gap <= REACH);
  /** @param {{band: Band, gap: number}} hit */
  const rank = ({ band, gap }) =>
    Math.max(0, gap - (band.kind === "move" ? REACH / 2 : 0)) + (band.kind === "move" ? 0 : 0.1);
  return near.sort((a, b) => rank(a) - rank(b) || a.band.thickness - b.band.thickness)[0]?.band;
}

/** @type {(a: Spot | null, b: Spot | null) => boolean} */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @type {(chart: Chart, row: number) => Spot[]} A row's spots from the left. Row -1 is the header. */
function spotsIn(chart, row) {
  if (row < 0) {
    const named = chart.marks.filter((mark) => mark.angle).map((mark) => mark.sets[0]);
    const times = chart.timestamps.length > 1 ? [...chart.timestamps.keys()] : [];
    return [
      ...named.map((set) => /** @type {Spot} */ ({ kind: "set", set })),
      ...times.map((at) => /** @type {Spot} */ ({ kind: "time", at })),
    ];
  }
  const bands = chart.bands.filter((band) => rowOf(band) === row).sort((a, b) => a.x0 - b.x0);
  return [{ kind: "row", row }, ...bands.map((band) => /** @type {Spot} */ ({ kind: "band", band }))];
}

/** @type {(chart: Chart, spot: Spot) => number} */
function xOf({ pitch }, spot) {
  if (spot.kind === "band") return (spot.band.x0 + spot.band.x1) / 2;
  return spot.kind === "time" ? (spot.at + 0.5) * pitch : -1e6;
}

/**
 * Left and right go through a row's bars and flows; up and down, to the nearest bar.
 * @type {(chart: Chart, spot: Spot | null, key: string) => Spot | null} Null for other keys.
 */
export function next(chart, spot, key) {
  const down = { ArrowUp: -1, ArrowDown: 1 }[key];
  const right = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
  if (!down && !right) return null;
  if (!spot) return chart.rows.length ? { kind: "row", row: 0 } : null;
  const row = spot.kind === "band" ? rowOf(spot.band) : spot.kind === "row" ? spot.row : -1;
  if (right) {
    const spots = spotsIn(chart, row);
    const index = spots.findIndex((each) => same(each, spot)) + right;
    return spots[Math.max(0, Math.min(spots.length - 1, index))];
  }
  const other = Math.max(-1, Math.min(chart.rows.length - 1, row + (down ?? 0)));
  const steady = spotsIn(chart, other).filter(
    (each) => each.kind !== "band" || isBar(each.band) || each.band.kind === "spell",
  );
  /** @param {Spot} each */
  const away = (each) => Math.abs(xOf(chart, each) - xOf(chart, spot));
  return other === row ? spot : (steady.sort((a, b) => away(a) - away(b))[0] ?? spot);
}
