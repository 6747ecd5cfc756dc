// A selection's query. The link keeps it as JSON.

/** A condition on an element at one timestamp: the one in `at`, or without it any. */
export interface Clause {
  /** In all of these sets, and with `only` in no other. */
  within?: string[];
  only?: boolean;
  without?: string[];
  /** In none of these exact combinations of sets: the timeline's last row of groups. */
  except?: string[][];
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
