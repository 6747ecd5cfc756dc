// Tells test_timeline.py what the browser's modules make of the cases on standard input.

import { json } from "node:stream/consumers";

globalThis.RectEuler = { counted: (number, noun) => `${number} ${noun}` };
globalThis.OffscreenCanvas = class {
  getContext() {
    return null;
  }
};
const { History } = await import("../../assets/cohorts/history.mjs");
const { evaluated } = await import("../../assets/cohorts/query.mjs");
const { sharesOf, unpacked } = await import("../../assets/timeline/chart.mjs");
const { histories } = await import("../../assets/timeline/histories.mjs");
const { meaningOf } = await import("../../assets/timeline/meaning.mjs");

function probe({ data, query }) {
  const history = new History(data.history);
  const names = (asked) => {
    const mask = evaluated(history, asked);
    return history.elements.filter((_, element) => mask[element]);
  };
  const bandsOf = (of) => {
    const chart = unpacked(data, of);
    const shares = sharesOf(chart, history, evaluated(history, query));
    return chart.bands.map((band) => ({
      ...band,
      clicked: names([{ all: meaningOf(chart, { kind: "band", band }).term }]),
      share: shares.get(band) ?? 0,
    }));
  };
  const { subjects, bands } = histories(data, history, () => 0);
  const [groups, sets] = [bandsOf("groups"), bandsOf("sets")];
  return { selected: names(query), groups, sets, elements: { subjects, bands } };
}

process.stdout.write(JSON.stringify((await json(process.stdin)).map(probe)));
