// A query in words.

/** @import { Clause, Term } from "./types.js" */

const MOST_NAMES = 8;
const OPENINGS = { add: "plus those", intersect: "that are also", subtract: "except those" };

/** @type {(names: string[], most?: number, last?: string) => string} Such as "A, B and 5 more". */
export function listed(names, most = MOST_NAMES, last = "and") {
  const more = `${(names.length - most).toLocaleString("en")} more`;
  const shown = names.length > most + 1 ? [...names.slice(0, most), more] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${last} ${shown.at(-1)}` : shown.join("");
}

/** @type {(clause: Clause, timed: boolean) => string} */
function clauseWords({ within = [], without = [], only, except, short, besides, at, names, not }, timed) {
  if (names) return `${not ? "not " : ""}named ${listed(names, MOST_NAMES, "or")}`;
  const conditions = [
    only ? (within.length ? `only in ${listed(within)}` : "in none of the sets") : "",
    !only && within.length ? `in ${listed(within)}` : "",
    without.length ? `not in ${listed(without, MOST_NAMES, "or")}` : "",
    except ? `outside the ${except.length} named groups` : "",
    short ? `outside the ${short.length} named intersections` : "",
    besides ? `in a set besides the ${besides.length} named` : "",
  ].filter(Boolean);
  const where = conditions.length
    ? `${not ? "not " : ""}${conditions.join(" but ")}`
    : ["present", "absent"][Number(Boolean(not))];
  return at ? `${where} at ${at}` : timed && at === undefined ? `${where} at any time` : where;
}

/** @type {(term: Term, first: boolean, timed: boolean) => string} `timed` data has timestamps. */
export function termWords({ op = "add", all }, first, timed) {
  const clauses = all.map((clause) => clauseWords(clause, timed)).join(", and ");
  return `${first ? "Those" : OPENINGS[op]} ${clauses}`;
}
