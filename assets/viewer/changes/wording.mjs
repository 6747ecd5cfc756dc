// Counts and lists of names, written as layout_engine/model/wording.py writes them.

/** @param {number} number */
export const digits = (number) => number.toLocaleString("en");

/** @param {number} number */
export const signed = (number) =>
  `${number > 0 ? "+" : number < 0 ? "−" : "±"}${digits(Math.abs(number))}`;

/**
 * Something is never rounded to nothing, nor nearly all to all.
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  const rounded = whole ? Math.round((100 * part) / whole) : 0;
  if (rounded === 0 && part > 0) return "< 1 %";
  return rounded === 100 && part < whole ? "> 99 %" : `${rounded} %`;
}

/**
 * Such as "A, B and C", or with `most` 2, "A, B and 5 more".
 * @param {string[]} names
 */
export function listed(names, most = Infinity) {
  const all =
    names.length > most + 1
      ? [...names.slice(0, most), `${digits(names.length - most)} more`]
      : names;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all.join("");
}
