// A stock's catch advice and projections.

import { ORANGE, bands, figure, valueAxis, yearAxis } from "./charts.js";
import { h } from "./dom.js";
import { mass, percent, ratio, withInterval, words } from "./format.js";
import { bandKeys } from "./stock-plots.js";
import { card, columns, legend, menu, note, table } from "./widgets.js";

/** @param {string} policy */
const policyLabel = (policy) => (policy === "rule" ? "The harvest rule" : words(policy));

/** @param {StockStatus} stock @param {Route} route */
export function outlookCards(stock, route) {
  const future =
    stock.projections.find((it) => it.policy === route.query.get("policy")) ??
    stock.projections.find((it) => it.policy === "recent_catch");
  return (
    stock.advice &&
    columns(
      adviceCard(stock.advice, stock.projections),
      future &&
        card(
          "Projection",
          h(
            "div",
            { class: "controls corner" },
            menu(
              "Policy",
              "policy",
              future.policy,
              stock.projections.map((it) => [it.policy, policyLabel(it.policy)]),
            ),
          ),
          projectionFigure(future, stock.provenance.recipe),
          note(future.detail),
        ),
    )
  );
}

/** @param {StockProjection[]} projections */
function policyTable(projections, brief = false) {
  const lastYear = projections[0]?.years.at(-1)?.year;
  /** @type {Column<StockProjection>[]} */
  const cols = [
    { head: "Policy", cell: (it) => policyLabel(it.policy) },
    { head: `B/Bmsy in ${lastYear} (95%)`, kind: "number", cell: (it) => withInterval(it.years.at(-1)?.bbmsy, ratio) },
    { head: "Overfished", kind: "number", cell: (it) => percent(it.years.at(-1)?.overfished) },
    { head: "Median years to Bmsy", kind: "number optional", cell: (it) => it.yearsToRebuild[2] ?? "over 30" },
  ];
  return projections.length > 0 && table("Outcome of each policy", brief ? cols.slice(0, -1) : cols, projections);
}

/** @param {StockStatus} stock */
export const adviceOnSheet = ({ advice, projections }) =>
  advice && [
    h(
      "p",
      {},
      h(
        "strong",
        {},
        advice.tonnes == null ? "No catch advice. " : `Advice for ${advice.year}: at most ${mass(advice.tonnes)}. `,
      ),
      advice.detail,
    ),
    policyTable(projections, true),
  ];

/** @param {Advice} advice @param {StockProjection[]} projections */
function adviceCard(advice, projections) {
  return card(
    "Catch advice",
    h(
      "div",
      { class: "headline" },
      h(
        "div",
        {},
        h("span", {}, advice.tonnes == null ? words(advice.reason ?? "") : `At most, in ${advice.year}`),
        h("strong", { id: "advice" }, advice.tonnes == null ? "No advice" : mass(advice.tonnes)),
      ),
    ),
    h("p", {}, advice.detail),
    policyTable(projections),
  );
}

/** @param {StockProjection} future @param {Recipe} recipe */
function projectionFigure(future, recipe) {
  const years = future.years.map((it) => it.year);
  const rows = future.years.map((it) => it.bbmsy);
  const top = Math.ceil(Math.max(2, ...rows.map((q) => Math.max(q.q75, Math.min(4, q.q975)))));
  const markLine = {
    silent: true,
    symbol: "none",
    label: { show: false },
    data: [{ yAxis: recipe.overfishedBelow, lineStyle: { color: ORANGE, type: "dashed", width: 1.5 } }],
  };
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: valueAxis("B/Bmsy", undefined, { max: top }),
      series: bands(rows, { markLine }),
    }),
    tip: (index) => [String(years[index]), `B/Bmsy ${withInterval(rows[index], ratio)}`],
  };
  /** @type {Column<StockProjection["years"][number]>[]} */
  const cols = [
    { head: "Year", cell: (it) => it.year },
    { head: "B/Bmsy (95%)", kind: "number", cell: (it) => withInterval(it.bbmsy, ratio) },
    { head: "Overfished", kind: "number", cell: (it) => percent(it.overfished) },
  ];
  const label = `Projected B/Bmsy: ${policyLabel(future.policy)}`;
  const keys = legend([...bandKeys(), [h("i", { class: "dashed" }), `Overfished under ${recipe.overfishedBelow}`]]);
  return figure(label, plot, keys, table(label, cols, future.years));
}
