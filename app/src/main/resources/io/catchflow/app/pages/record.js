// A stock's assessments of record, beside Catchflow's own estimate.

import { h } from "./dom.js";
import { NONE, mass, ratio, withInterval } from "./format.js";
import { badge, card, note, table } from "./widgets.js";

/** @type {Record<number, string>} */
export const TIERS = {
  1: "a formal assessment",
  2: "a production model with an index or effort",
  3: "a weight of evidence",
};

/** @param {number | null} value @param {number | null} low @param {number | null} high */
const asStated = (value, low, high) =>
  low == null && high == null ? ratio(value) : `${ratio(value)} (${ratio(low)} to ${ratio(high)})`;

/** @param {number} bbmsy @param {Recipe} recipe @returns {StatusClass} */
function classOfRatio(bbmsy, recipe) {
  if (bbmsy < recipe.overfishedBelow) return "overfished";
  return bbmsy > recipe.underfishedAbove ? "underfished" : "maximally_sustainably_fished";
}

/** @typedef {{ by: Child, year: number, status: StatusClass | null, bbmsy: string, ffmsy: string, msy: string }} Finding */

/** @type {Column<Finding>[]} */
const FINDING_COLUMNS = [
  { head: "By", cell: (it) => it.by },
  { head: "Year", cell: (it) => it.year },
  { head: "Class", cell: (it) => badge(it.status) },
  { head: "B/Bmsy (95%)", kind: "number", cell: (it) => it.bbmsy },
  { head: "F/Fmsy (95%)", kind: "number optional", cell: (it) => it.ffmsy },
  { head: "MSY", kind: "number optional", cell: (it) => it.msy },
];

/** @param {Assessment} it @param {Recipe} recipe @returns {Finding} */
const statedFinding = (it, recipe) => ({
  by: [h("bdi", {}, it.source), h("small", {}, it.tier && `Tier ${it.tier}. `, it.note)],
  year: it.year,
  status: it.class ?? (it.bbmsy == null ? null : classOfRatio(it.bbmsy, recipe)),
  bbmsy: asStated(it.bbmsy, it.bbmsy_low, it.bbmsy_high),
  ffmsy: asStated(it.ffmsy, it.ffmsy_low, it.ffmsy_high),
  msy: mass(it.msy),
});

/** @param {StockStatus} stock @returns {Finding[]} none if no method answered */
function ownFinding(stock) {
  const fit = stock.estimates.find((it) => it.method === stock.method);
  return (fit?.years.slice(-1) ?? []).map((last) => ({
    by: [
      "Catchflow's estimate",
      h(
        "small",
        {},
        `By ${stock.method}, `,
        fit?.evidence === "catch_only" ? "from catch alone." : "with all the evidence.",
      ),
    ],
    year: last.year,
    status: classOfRatio(last.bbmsy.q50, stock.provenance.recipe),
    bbmsy: withInterval(last.bbmsy, ratio),
    ffmsy: withInterval(last.ffmsy, ratio),
    msy: fit?.parameters.msy ? mass(fit.parameters.msy.q50) : NONE,
  }));
}

/** @param {StockStatus} stock @param {Assessment} record */
export const recordBesideEstimate = (stock, record) =>
  table("The record and the estimate", FINDING_COLUMNS, [
    statedFinding(record, stock.provenance.recipe),
    ...ownFinding(stock),
  ]);

/** @param {StockStatus} stock */
export function recordCard(stock) {
  const { recipe } = stock.provenance;
  const all = stock.assessments.map((it) => statedFinding(it, recipe)).reverse();
  return (
    stock.ofRecord &&
    card(
      "Assessment of record",
      recordBesideEstimate(stock, stock.ofRecord),
      all.length > 1 &&
        h(
          "details",
          { "data-key": "assessments" },
          h("summary", {}, `All ${all.length} assessments`),
          table("All assessments", FINDING_COLUMNS, all),
          note("Of several for one year, the upper was issued later, and stands."),
        ),
    )
  );
}
