// The JSON of layout_engine/export/browser/insights.py.

import type { Clause } from "../cohorts/types.js";
import type { Box, Mark } from "../viewer/host/types.js";

export interface Finding {
  kind: "surge" | "trend" | "first" | "last" | "together" | "apart" | "implies";
  sentence: string;
  timestamp: string;
  /** The earlier timestamp to compare with, or "". */
  since: string;
  sets: string[];
  /** What its elements meet. */
  term: Clause[];
}

export interface Findings {
  findings: Finding[];
  remarks: string[];
}

export type Cell = string | number | null;

export interface Chart {
  name: string;
  title: string;
  subtitle: string;
  note: string;
  /** The same chart for several widths, the narrowest first. */
  scenes: { box: Box; marks: Mark[] }[];
  /** `rows` are the first of `total`. */
  table: { header: string[]; rows: Cell[][]; total: number };
}

export interface Charts {
  charts: Chart[];
  scope: string;
  lacks: string[];
}
