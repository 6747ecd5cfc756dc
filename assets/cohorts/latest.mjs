// Answers that may come at once or from the server, for code that draws whenever anything changes.

import { QueryError } from "./query.mjs";

/**
 * A function that calls `ask` again only when one of its reasons is another. While a promise is
 * pending it gives no value, and `arrived` hears of the end of the latest promise alone.
 * @template T
 * @param {() => void} [arrived]
 * @returns {(reasons: unknown[], ask: () => T | Promise<T>) => {value?: T, error?: string}}
 */
export function latest(arrived) {
  /** @type {{reasons: unknown[], value?: T, error?: string} | undefined} */
  let last;
  return (reasons, ask) => {
    if (last?.reasons.every((reason, i) => reason === reasons[i])) return last;
    /** @type {NonNullable<typeof last>} */
    const own = { reasons };
    const answer = ask();
    last = own;
    if (!(answer instanceof Promise)) return Object.assign(own, { value: answer });
    /** @param {unknown} error */
    const refused = (error) => {
      if (!(error instanceof QueryError)) throw error;
      return { error: error.message };
    };
    answer
      .then((value) => ({ value }), refused)
      .then((result) => Object.assign(own, result) === last && arrived?.());
    return own;
  };
}
