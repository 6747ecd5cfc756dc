// A selection's query. The link keeps it as JSON.

import type { RowKind, Subject } from "../timeline/types.js";
import type { History } from "./history.mjs";

/** A condition on an element at one timestamp: the one in `at`, or without it any. */
export interface Clause {
  /** In all of these sets, and with `only` in no other. */
  within?: string[];
  only?: boolean;
  without?: string[];
  /** In none of these exact combinations of sets: the timeline's last row of groups. */
  except?: string[][];
  /** Short of each of these combinations by some set: its last row of intersections. */
  short?: string[][];
  /** In some set other than these: its last row of sets. */
  besides?: string[];
  at?: string;
  /** These very elements, in place of a condition. */
  names?: string[];
  /** All others instead. */
  not?: boolean;
}

export type Operation = "new" | "add" | "intersect" | "subtract";

/** The elements that meet all the clauses, and what is done with them to those before. */
export interface Term {
  op?: Exclude<Operation, "new">;
  all: Clause[];
}

export type Query = Term[];

/** An element's sets at each of some timestamps; null where it is absent. */
export type Life = (string[] | null)[];
/** How many elements, and what they weigh. Without weights, the two are the same. */
export type Held = [count: number, amount: number];

export interface Listing {
  names: string[];
  total: number;
  lives: Life[];
}

export interface Histories extends Listing {
  chosen: boolean[];
}

export interface Census {
  count: number;
  /** For each timestamp that was asked for. */
  groups: [sets: string[], ...Held][][];
  names: string[];
}

export interface Places {
  sets: [set: string, count: number][];
  none: number;
  absent: number;
}

/** The counts of a timeline's record, as layout_engine/views/timeline/document.py has them. */
export interface Tally {
  counts: number[][];
  weights?: number[][];
  flows: { step: number; from: number | null; to: number | null; count: number; weight?: number }[];
}

type Asked<More> = { query: Query; timestamps: string[] } & More;

/** What can be asked about names, and the answers: layout_engine/export/browser/directory.py. */
export interface Questions {
  search: [{ text: string; most: number }, { names: string[]; total: number }];
  life: [{ name: string }, Life | null];
  names: [Asked<{ text: string; offset: number; most: number }>, Listing];
  histories: [Asked<{ pinned: string | null; most: number }>, Histories];
  census: [Asked<{ sets: string[]; among: string[] }>, Census];
  places: [{ query: Query; at: string }, Places];
  shares: [Asked<{ of: RowKind; rows: Subject[] }>, Tally];
}

export type Answers = {
  [Q in keyof Questions]: (history: History, asked: Questions[Q][0]) => Questions[Q][1];
};
