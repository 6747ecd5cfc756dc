import assert from "node:assert/strict";
import { test } from "node:test";

import { History } from "../../assets/cohorts/history.mjs";
import { QueryError, checkQuery, parsed } from "../../assets/cohorts/query.mjs";
import { csv } from "../../assets/cohorts/files.mjs";
import { termWords } from "../../assets/cohorts/words.mjs";

const history = new History({
  sets: ["EU", "NATO", "Eurozone", "EFTA"],
  timestamps: ["1990", "1995", "2000", "2020"],
  population: 1,
  elements: ["Sweden"],
  combinations: [[0]],
  frames: [[], [[0, [0]]], [], []],
});

test("a damaged query is refused in words", () => {
  const clauses = [{ within: "EU" }, { at: 1995 }, { constructor: [] }, { except: ["EU"] }, null];
  const texts = ['[{"all":[{"wi', "null", "{}", "[7]", '[{"all":[]}]', '[{"all":[{}],"op":"xor"}]'];
  for (const text of [...texts, ...clauses.map((clause) => JSON.stringify([{ all: [clause] }]))]) {
    assert.throws(() => parsed(text), QueryError, text);
  }
});

test("an unknown name is answered with the nearest", () => {
  for (const [clause, message] of [
    [{ within: ["nato"] }, /no set “nato”\. Did you mean “NATO”/],
    [{ without: ["Eurozon"] }, /no set “Eurozon”\. Did you mean “Eurozone”/],
    [{ at: "1999" }, /no timestamp “1999”\. Did you mean “2000”, “1995” or “1990”\?/],
    [{ names: ["Sveden"] }, /no element “Sveden”\. Did you mean “Sweden”\?/],
  ]) {
    assert.throws(() => checkQuery(history, [{ all: [clause] }]), { message });
  }
});

test("a query is told in words", () => {
  const first = { all: [{ within: ["EU", "EFTA"], without: ["NATO", "EEA"] }] };
  const vanished = [
    { within: [], only: true, at: "1990" },
    { not: true, at: "1995" },
  ];
  assert.equal(
    termWords(first, true, true),
    "Those in EU and EFTA but not in NATO or EEA at any time",
  );
  assert.equal(
    termWords({ op: "subtract", all: vanished }, false, true),
    "except those in none of the sets at 1990, and absent at 1995",
  );
});

test("a downloaded name is never a formula", () => {
  const cells = ["=1+1", " @x", "-3", 'a "b", c'];
  assert.equal(csv([cells]), '\uFEFF\'=1+1,\' @x,-3,"a ""b"", c"\r\n');
});
