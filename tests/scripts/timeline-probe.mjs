// Tells test_timeline.py what the browser's modules make of the cases on standard input.

import { json } from "node:stream/consumers";

globalThis.RectEuler = { folded: (text) => text.toLowerCase() };
globalThis.OffscreenCanvas = class {
  getContext() {
    return null;
  }
};
const { answers } = await import("../../assets/cohorts/answers.mjs");
const { History } = await import("../../assets/cohorts/history.mjs");
const { evaluated } = await import("../../assets/cohorts/query.mjs");
const { partOf, shareNumbers, sharesOf, unpacked } = await import("../../assets/timeline/chart.mjs");
const { histories } = await import("../../assets/timeline/histories.mjs");
const { meaningOf } = await import("../../assets/timeline/meaning.mjs");

function probe({ data, query, questions }) {
  const [history, { timestamps }] = [new History(data.history), data];
  const names = (asked) => history.namesIn(evaluated(history, asked));
  const chartOf = (of) => {
    const chart = unpacked(data, of);
    const shares = sharesOf(chart, answers.shares(history, { query, of, rows: chart.subjects, timestamps }));
    const bands = [...chart.bands, ...chart.minors].map((band) => {
      const { term } = meaningOf(chart, { kind: "band", band });
      return { ...band, term, clicked: names([{ all: term }]), share: shares.get(band)?.[0] ?? 0 };
    });
    const parts = [...shares].map(([band, held]) => partOf(band, held));
    return { bands, parts, numbers: shareNumbers(chart, shares).map(([text]) => text) };
  };
  const listing = answers.histories(history, { query: [], pinned: null, most: data.maxRows, timestamps });
  const { subjects, bands } = histories(data, listing);
  return {
    ...Object.fromEntries(Object.keys(data.charts).map((of) => [of, chartOf(of)])),
    selected: names(query),
    elements: { subjects, bands },
    answers: questions.map(([question, asked]) => answers[question](history, asked)),
  };
}

process.stdout.write(JSON.stringify((await json(process.stdin)).map(probe)));
