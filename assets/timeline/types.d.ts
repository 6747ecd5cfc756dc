// The JSON of layout_engine/export/browser/timeline.py, and the chart that is read from it.

import type { Term } from "../cohorts/types.js";
import type { Mark, Paint } from "../viewer/host/types.js";

export type RowKind = "groups" | "sets" | "elements";
export type BandKind = "bar" | "length" | "stay" | "move" | "appear" | "vanish" | "spell";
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
}

type Row = number | null;
export type PackedBand = [
  BandKind,
  ...[number, number, number, number, number],
  ...[Paint, number, Row, Row, number, number],
];
/** It has room once the body is stretched `stretch` times. */
export type Label = [
  text: string,
  x: number,
  y: number,
  size: number,
  stretch: number,
  paint: Paint,
  anchor: Anchor,
];

/** A mark of the rows' names. */
export type SideMark = Omit<Mark, "key" | "role" | "elements" | "box"> & { angle?: number };

interface Frame {
  subjects: Subject[];
  rows: [top: number, height: number][];
  /** Of the body, before it is stretched. */
  width: number;
  side: number;
  header: number;
  overhang: number;
  numbers: Label[];
  labels: Label[];
  /** For each timestamp, the stretch from which its counts have room. */
  rooms: number[];
  notes: string[];
}

export interface ChartData extends Frame {
  marks: (Omit<SideMark, "sets"> & { sets: number })[];
  lists: string[][];
  bands: PackedBand[];
}

export interface Chart extends Frame {
  of: RowKind;
  timestamps: string[];
  totals: number[];
  pitch: number;
  marks: SideMark[];
  bands: Band[];
}

export interface HistoryData {
  sets: string[];
  timestamps: string[];
  elements: string[];
  combinations: number[][];
  frames: [combination: number, members: number[]][][];
}

export interface TimelineData {
  dataset?: string;
  history: HistoryData;
  colours: Record<string, string>;
  timestamps: string[];
  totals: number[];
  pitch: number;
  ticks: Label[];
  charts: Record<"groups" | "sets", ChartData>;
  ofElements: string;
  rows: RowKind;
  maxRows: number;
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
