// The Insights tab: the findings, and under them the charts. The exported page holds both; the
// app asks for them when the tab is open, and for the charts again with each selection.

import { textButton } from "../cohorts/controls.mjs";
import { save, saveCsv } from "../cohorts/files.mjs";
import { latest } from "../cohorts/latest.mjs";
import { QueryError } from "../cohorts/query.mjs";
import { selectionOf } from "../cohorts/selection.mjs";
import { R } from "../viewer/host/classic.mjs";
import { Figure } from "./figure.mjs";
import { findingItem } from "./findings.mjs";

/** @import { Query } from "../cohorts/types.js" */
/** @import { Palette, Viewer } from "../viewer/host/types.js" */
/** @import { Chart, Charts, Findings } from "./types.js" */

const NOTHING_FOUND = "Nothing stands out in this data.";
const NO_SERVER = "These charts count everyone. In the app they follow the selection.";

/** @param {string[]} lines */
const paragraphs = (lines) => lines.filter(Boolean).map((line) => R.html("p", {}, line));

export class InsightsTab {
  standsAlone = true;
  #again = () => !this.node.hidden && this.refresh();
  /** @type {ReturnType<typeof latest<Findings>>} */
  #findings = latest(this.#again);
  /** @type {ReturnType<typeof latest<Charts>>} */
  #charts = latest(this.#again);
  /** @type {ReturnType<typeof latest<void>>[]} Each part is drawn again only when it must be. */
  #drawn = [latest(), latest()];
  #tries = 0;
  /** @type {Figure[]} */
  #figures = [];
  #list = R.html("ol", { class: "findings" });
  #remarks = R.html("div", { class: "insights-remarks" });
  #scope = R.html("p", { class: "insights-scope", role: "status" });
  #grid = R.html("div", { class: "charts" });
  #lacks = R.html("div", { class: "insights-remarks" });

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.selection = selectionOf(viewer);
    this.source = this.selection.source;
    this.saved = /** @type {Findings & Charts | undefined} */ (viewer.saved.insights);
    const findings = R.html("section", { "aria-label": "Findings" }, R.html("h2", {}, "Findings"), this.#list, this.#remarks);
    const charts = R.html("section", { "aria-label": "Charts" }, R.html("h2", {}, "Charts"), this.#scope, this.#grid, this.#lacks);
    this.node = R.html("div", { class: "mode mode-insights", tabindex: 0 }, R.html("div", {}, findings, charts));
    this.source.listeners.push(this.#again);
    new ResizeObserver(() => requestAnimationFrame(() => this.#fit())).observe(this.#grid);
  }

  refresh() {
    const { viewer, source, saved, selection } = this;
    const query = selection.holds ? selection.outcome.query : [];
    const waiting = { value: undefined, error: source.error };
    const reasons = [source.run, this.#tries];
    const found = source.data ? this.#findings(reasons, () => saved ?? source.post("findings", {})) : waiting;
    // The charts wait for the findings, which lead.
    const charted = found.value
      ? this.#charts([...reasons, saved ?? JSON.stringify(query)], () => saved ?? source.post("charts", { query }))
      : { ...found, value: undefined };
    const colours = new Map([...selection.directory.colours, ...viewer.series.colours]);
    const [palette, looks] = [new R.Palette(colours, viewer.state.style), [viewer.state.style, JSON.stringify([...colours])]];
    const told = [found.value, found.error, JSON.stringify(viewer.notes), viewer.series, viewer.series.frames.length];
    this.#drawn[0]([...told, ...looks], () => this.#tell(found, palette));
    // Those of the selection before stay, dimmed, until the next have come.
    if (charted.value || charted.error || !found.value) {
      this.#drawn[1]([charted.value, ...looks], () => this.#chart(charted.value, palette, query));
    }
    const pending = !charted.value && !charted.error;
    this.node.ariaBusy = this.#grid.ariaBusy = String(pending);
    const scope = saved && query.length ? NO_SERVER : charted.value?.scope;
    const everyone = charted.value?.scope && textButton("Show everyone", () => selection.ask([]));
    const problem = found.value && charted.error && [`${charted.error} `, this.#retry()];
    this.#scope.replaceChildren(...(problem || [pending ? "Counting…" : scope ? `${scope}${everyone ? ". " : ""}` : "", everyone || ""]));
  }

  #retry() {
    return textButton("Try again", () => {
      this.#tries++;
      if (this.source.error) this.source.load?.(true);
      this.refresh();
    });
  }

  /** @type {(found: {value?: Findings, error?: string}, palette: Palette) => void} */
  #tell({ value, error }, palette) {
    const buttons = () => [...this.#list.querySelectorAll("button")];
    const focused = buttons().findIndex((button) => button === document.activeElement);
    this.#list.replaceChildren(...(value?.findings ?? []).map((finding) => findingItem(this.viewer, finding, palette)));
    buttons()[focused]?.focus();
    const state = this.viewer.run || this.saved ? "Looking for findings…" : "The findings show as soon as there is data.";
    const lines = value ? [value.findings.length ? "" : NOTHING_FOUND, this.source.data?.focus ?? "", ...value.remarks] : [error || state];
    this.#remarks.replaceChildren(...paragraphs(lines), error ? this.#retry() : "");
  }

  /** @type {(charts: Charts | undefined, palette: Palette, query: Query) => void} */
  #chart(charts, palette, query) {
    this.#figures = (charts?.charts ?? []).map((chart) => new Figure(chart, palette, this.#actions(chart, query)));
    this.#grid.replaceChildren(...this.#figures.map(({ node }) => node));
    this.#lacks.replaceChildren(...paragraphs(charts?.lacks ?? []));
    queueMicrotask(() => this.#fit());
  }

  #fit() {
    for (const figure of this.#figures) figure.fit();
  }

  /** @type {(chart: Chart, query: Query) => [string, (figure: Figure) => void][]} */
  #actions({ name, table }, query) {
    if (this.saved) {
      const rows = [table.header, ...table.rows].map((row) => row.map((cell) => String(cell ?? "")));
      /** @type {[string, (figure: Figure) => void]} */
      const picture = ["Download the picture", ({ svg }) => svg && save(`${name}.svg`, new XMLSerializer().serializeToString(svg), "image/svg+xml")];
      return table.total > table.rows.length ? [picture] : [["Download the table", () => saveCsv(`${name}.csv`, rows)], picture];
    }
    const download = () =>
      this.source.download(`tables/${name}`, { query }).catch((/** @type {Error} */ error) => {
        if (!(error instanceof QueryError)) throw error;
        this.#scope.textContent = error.message;
      });
    return [
      ["Download the table", download],
      ["Export the chart…", () => Reflect.get(this.viewer, "exportChart")?.(name)],
    ];
  }
}
