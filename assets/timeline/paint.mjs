// Bands, labels and the rows' names as SVG. Bands that look alike share one path.

import { R } from "../viewer/host/classic.mjs";
import { TEXT_SIZE } from "./chart.mjs";

/** @import { Palette } from "../viewer/host/types.js" */
/** @import { Band, Chart, Label, SideMark } from "./types.js" */

const BACK_TO_FRONT = ["stay", "appear", "vanish", "out", "in", "minor", "move", "bar", "length", "spell", "part", "break"];
const BASELINE_EM = 0.35; // below a line's middle
let gradients = 0;

/** @param {number} value */
const short = (value) => Math.round(value * 100) / 100;

/**
 * Two S-curves. They part sideways where they are steep, so a ribbon keeps its thickness.
 * @param {Band} band
 */
export function outline({ x0, y0, x1, y1, thickness, taper }) {
  if (y0 === y1 && taper === 1) return `M${x0} ${short(y0)}H${x1}v${short(thickness)}H${x0}Z`;
  const [run, fall] = [x1 - x0, y1 - y0];
  const parting = (Math.min((thickness * 2) / 3, run / 4) * fall) / Math.hypot(run, fall);
  const [upper, lower] = [parting, -parting].map((shift) => short((x0 + x1) / 2 + shift));
  const [a, b, c, d] = [y0, y1, y1 + thickness * taper, y0 + thickness].map(short);
  return `M${x0} ${a}C${upper} ${a} ${upper} ${b} ${x1} ${b}V${c}C${lower} ${c} ${lower} ${d} ${x0} ${d}Z`;
}

/**
 * A gradient that repeats with the timestamps, so that it serves all bands like this one.
 * @type {(band: Band, colour: string, pitch: number) => SVGElement}
 */
function fading({ kind, x0, x1 }, colour, pitch) {
  const ends = kind === "appear" ? [0, 1] : [1, 0];
  const stops = ends.map((opacity, i) =>
    R.svg("stop", {
      offset: (i * (x1 - x0)) / pitch,
      "stop-color": colour,
      "stop-opacity": opacity,
    }),
  );
  const place = { gradientUnits: "userSpaceOnUse", spreadMethod: "repeat", x1: x0, x2: x0 + pitch };
  return R.svg("linearGradient", { id: `timeline-fade-${gradients++}`, ...place }, stops);
}

/** @type {(bands: Band[], chart: Chart, palette: Palette) => SVGElement[]} */
export function bandPaths(bands, { pitch }, palette) {
  const batches = [...Map.groupBy(bands, (b) => `${b.kind} ${b.opacity} ${b.paint}`).values()];
  batches.sort(([a], [b]) => BACK_TO_FRONT.indexOf(a.kind) - BACK_TO_FRONT.indexOf(b.kind));
  return batches.flatMap((batch) => {
    const { kind, paint, opacity } = batch[0];
    const colour = palette.css(paint, opacity);
    const fade = kind === "appear" || kind === "vanish" ? fading(batch[0], colour, pitch) : null;
    const fill = fade ? `url(#${fade.id})` : colour;
    const path = R.svg("path", { class: `band-${kind}`, d: batch.map(outline).join(""), fill });
    return fade ? [fade, path] : [path];
  });
}

/** @type {(labels: Label[], stretch: number, palette: Palette) => SVGElement[]} */
export function labelTexts(labels, stretch, palette) {
  return labels
    .filter((label) => label[3] <= stretch)
    .map(([text, x, y, , paint, anchor, ribbon]) => {
      const place = { x: short(x * stretch), y: short(y + BASELINE_EM * TEXT_SIZE) };
      const looks = { class: ribbon ? "backed" : null, fill: palette.css(paint), "text-anchor": anchor };
      return R.svg("text", { ...place, ...looks }, text);
    });
}

/** @type {(mark: SideMark, palette: Palette) => SVGElement} */
export function sideNode(mark, palette) {
  const { at: [x, y] = [0, 0], size = 0 } = mark;
  const shared = { fill: mark.fill ? palette.css(mark.fill) : "none", "data-set": mark.sets[0] };
  if (mark.kind === "dot") return R.svg("circle", { cx: x, cy: y, r: mark.radius, ...shared });
  if (mark.kind === "shape") {
    const d = mark.rings?.map((ring) => `M${ring.join("L")}${mark.open ? "" : "Z"}`).join("");
    const stroke = mark.stroke && palette.css(mark.stroke);
    return R.svg("path", { d, stroke, "stroke-width": mark.weight, ...shared });
  }
  const transform = mark.angle ? `rotate(${-mark.angle} ${x} ${y})` : null;
  const looks = { "text-anchor": mark.anchor, transform };
  return R.svg("text", { x, y: y + BASELINE_EM * size, ...looks, ...shared }, mark.text);
}

/** @type {(chart: Chart, left: number, right: number) => SVGElement} */
export function stripes({ rows }, left, right) {
  const even = rows.filter((_, row) => row % 2 === 0);
  const d = even.map(([top, height]) => `M${left} ${top}H${right}v${height}H${left}Z`).join("");
  return R.svg("path", { class: "stripes", d });
}
