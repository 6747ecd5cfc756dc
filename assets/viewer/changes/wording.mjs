// Counts, weights and lists, as layout_engine/model/wording.py writes them.
// tests/scripts/test_twins.py holds the two together.

const THOUSANDS = ["", "k", "M", "B", "T"];
const EXACT_BELOW = 10_000; // a smaller weight keeps all its whole digits

/** @type {(number: number, options?: Intl.NumberFormatOptions) => string} */
const rounded = (number, options = { maximumFractionDigits: 0 }) =>
  number.toLocaleString("en", { roundingMode: "halfEven", ...options });

/** @param {number} number */
export const digits = (number) => number.toLocaleString("en");

/** @param {number} number */
export const signOfNumber = (number) => (number < 0 ? "−" : "+");

/**
 * Such as "1 set" or "1,200 people".
 * @param {number} number
 * @param {string} noun It gives both its forms, as in "person/people", or else takes an s.
 */
export function counted(number, noun) {
  const [one, many = `${one}s`] = noun.split("/");
  return `${digits(number)} ${number === 1 ? one : many}`;
}

/**
 * Such as "$1.2M" or "38M people". `bare` leaves out a unit that is a word.
 * @param {number} weight At least 0.
 * @param {string} unit
 */
export function weighed(weight, unit, bare = false) {
  let [size, power] = [weight, 0];
  if (Math.round(size) >= EXACT_BELOW) {
    for (; Math.round(size) >= 1000 && power < THOUSANDS.length - 1; power++) size /= 1000;
  }
  const number =
    rounded(size, size < 10 ? { maximumSignificantDigits: 2 } : undefined) + THOUSANDS[power];
  if (/\p{Sc}$/u.test(unit)) return unit + number;
  return bare || !unit ? number : `${number} ${unit}`;
}

/**
 * Something is never rounded to nothing, nor nearly all to all.
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  const share = whole ? rounded((100 * part) / whole) : "0";
  if (share === "0" && part > 0) return "< 1 %";
  return share === "100" && part < whole ? "> 99 %" : `${share} %`;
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
