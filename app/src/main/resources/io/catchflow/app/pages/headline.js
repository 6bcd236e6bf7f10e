// A stock's status in large figures, for its page and its sheet.

import { h } from "./dom.js";
import { EVIDENCE, interval, mass, percent, ratio, words } from "./format.js";
import { TIERS } from "./record.js";
import { badge, shareBar } from "./widgets.js";

/** A figure that was stated without bounds has none. @param {Quantiles} q @param {(value: number) => string} show */
const bounds = (q, show) => (q.q025 === q.q975 ? "As stated, without bounds" : `95% interval ${interval(q, show)}`);

/** @param {StockStatus} stock */
export function headlineFigures(stock) {
  const [known, stated] = [stock.status !== "unassessed", stock.evidence === "assessment"];
  return h(
    "div",
    { class: "headline" },
    h(
      "div",
      {},
      h("span", {}, known ? `Class ${stated ? "as assessed" : "of the median"}, ${stock.year}` : "Class"),
      h("strong", { id: "class" }, badge(stock.status)),
      h(
        "small",
        {},
        known
          ? [
              `Evidence: ${(EVIDENCE[stock.evidence] ?? words(stock.evidence)).toLowerCase()}.`,
              !stated && ` Method: ${stock.method}.`,
              stock.tier && ` FAO's tier ${stock.tier}: ${TIERS[stock.tier]}.`,
            ]
          : words(stock.reason ?? ""),
      ),
    ),
    stock.bbmsy &&
      h(
        "div",
        {},
        h("span", {}, "B/Bmsy"),
        h("strong", { id: "bbmsy" }, ratio(stock.bbmsy.q50)),
        h("small", {}, bounds(stock.bbmsy, ratio)),
      ),
    stock.ffmsy &&
      h(
        "div",
        {},
        h("span", {}, "F/Fmsy"),
        h("strong", { id: "ffmsy" }, ratio(stock.ffmsy.q50)),
        h(
          "small",
          {},
          bounds(stock.ffmsy, ratio),
          stock.overfishing != null && `. Chance of overfishing ${percent(stock.overfishing)}`,
        ),
      ),
    stock.msy &&
      h(
        "div",
        {},
        h("span", {}, "MSY"),
        h("strong", { id: "msy" }, mass(stock.msy.q50)),
        h("small", {}, bounds(stock.msy, mass)),
      ),
    stock.probabilities &&
      h("div", {}, h("span", {}, "Probability of each class"), shareBar(stock.probabilities, true)),
  );
}
