// The JSON of layout_engine/export/browser/timeline.py, and the chart that is read from it.

import type { Held, Term } from "../cohorts/types.js";
import type { Mark, Paint } from "../viewer/host/types.js";

export type RowKind = "groups" | "intersections" | "sets" | "elements";
/** They are explained in layout_engine/views/timeline/drawing/chart.py. */
export type BandKind =
  | ("bar" | "length" | "spell" | "part" | "break")
  | ("stay" | "move" | "minor" | "out" | "in" | "appear" | "vanish");
export type Anchor = "start" | "middle" | "end";

/** What a row stands for. It has one of these keys. */
export interface Subject {
  sets?: string[];
  element?: string;
  other?: number;
}

/** A strip whose top edge runs from (x0, y0) to (x1, y1). A flow begins at the timestamp `at`. */
export interface Band {
  kind: BandKind;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  thickness: number;
  paint: Paint;
  at: number;
  source: number | null;
  target: number | null;
  /** Of elements; in a spell, of timestamps. */
  number: number;
  opacity: number;
  weight: number | null;
  /** Its thickness at x1, over that at x0. */
  taper: number;
}

export type Shares = Map<Band, Held>;

type Row = number | null;
export type PackedBand = [
  number,
  ...[number, number, number, number, number],
  ...[number, number, Row, Row, number, number, number | null, number],
];
/** It has room once the body is stretched `stretch` times. */
export type Label = [
  text: string,
  x: number,
  y: number,
  stretch: number,
  paint: Paint,
  anchor: Anchor,
  ribbon: [at: number, source: number, target: number] | null,
];

/** A mark of the rows' names. */
export type SideMark = Omit<Mark, "key" | "role" | "elements" | "box"> & { angle?: number };

interface Frame {
  subjects: Subject[];
  rows: [top: number, height: number][];
  /** Of the body, before it is stretched. */
  width: number;
  side: number;
  /** The part of the side into which the first column's labels may reach. */
  margin: number;
  header: number;
  overhang: number;
  numbers: Label[];
  labels: Label[];
  /** For each timestamp, the stretch from which its counts have room. */
  rooms: number[];
  notes: string[];
  keys: [name: string, paint: Paint][];
}

export interface ChartData extends Frame {
  marks: (Omit<SideMark, "sets"> & { sets: number })[];
  lists: string[][];
  kinds: BandKind[];
  paints: Paint[];
  bands: PackedBand[];
}

export interface Chart extends Frame {
  of: RowKind;
  timestamps: string[];
  totals: number[];
  amounts: number[];
  pitch: number;
  noun: string;
  unit: string;
  marks: SideMark[];
  /** Those that can be pointed at. */
  bands: Band[];
  /** The ribbons that show on demand. */
  minors: Band[];
  /** Parts and breaks, which lie on other bands. */
  trim: Band[];
  /** In rows of elements, whether each is selected. */
  chosen?: boolean[];
}

export interface HistoryData {
  sets: string[];
  timestamps: string[];
  sizes: number[][];
  population: number;
  elements: string[];
  combinations: number[][];
  frames: [combination: number, members: number[]][][];
  weights?: number[][][];
}

export interface TimelineData {
  history: HistoryData;
  colours: Record<string, string>;
  names: Record<string, string>;
  noun: string;
  unit: string;
  timestamps: string[];
  totals: number[];
  amounts: number[];
  pitch: number;
  ticks: Label[];
  charts: Record<Exclude<RowKind, "elements">, ChartData>;
  ofElements: string;
  rows: RowKind;
  maxRows: number;
  order: string;
  focus: string;
}

/** What the pointer or the keyboard is on. */
export type Spot =
  | { kind: "band"; band: Band }
  | { kind: "row"; row: number }
  | { kind: "set"; set: string }
  | { kind: "time"; at: number };

/** What a spot says, and what a click on it selects or pins. */
export interface Meaning {
  title: string;
  lines: string[];
  sets?: string[];
  term?: Term["all"];
  element?: string;
}
