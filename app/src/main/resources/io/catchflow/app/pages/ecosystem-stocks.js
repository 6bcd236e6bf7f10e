// An area's stocks beside its ecosystem: their status, and their MSY against what the sea can give.

import { h } from "./dom.js";
import { LIMIT_GROUPS, againstLimit, flagOf, groupsWith } from "./ecosystem-limits.js";
import { count, counted, interval, mass, percent } from "./format.js";
import { assessedIn, pooled } from "./shares.js";
import { card, caution, classLegend, facts, note, shareBar, table } from "./widgets.js";

/** @param {AreaSummary[]} areas those of the ecosystem @param {number} year @param {Child} link */
export function stocksStatusCard(areas, year, link) {
  const shown = pooled(areas).find((it) => it.year === year);
  if (!shown) return null;
  return card(
    `Status of its stocks, ${year}`,
    h("p", {}, `${counted(assessedIn(shown), "stock")} with a status, and ${count(shown.unassessed)} without. `, link),
    shown.byCount && [
      facts([
        ["By count", shareBar(shown.byCount)],
        ["By landings", shareBar(shown.byLandings)],
      ]),
      classLegend(),
    ],
    note(
      "A stock is judged against its own biomass, and the sea against its plankton. Many stocks can be overfished in a sea that is under its limit.",
    ),
  );
}

/** @param {EcosystemYear | undefined} year the one that has the sums */
export function stocksMsyCard(year) {
  if (!year?.quantities.stocks_msy_all) return null;
  /** @param {string} quantity @param {string} group */
  const of = (quantity, group) => year.quantities[`${quantity}_${group}`];
  /** @param {Quantiles | undefined} q */
  const amount = (q) => [mass(q?.q50), q && h("small", { class: "wraps" }, interval(q, mass))];
  /** @type {Column<string>[]} */
  const cols = [
    { head: "Group", cell: (group) => LIMIT_GROUPS[group] },
    { head: "Sum of MSY", kind: "number", cell: (group) => amount(of("stocks_msy", group)) },
    { head: "Potential yield", kind: "number optional", cell: (group) => amount(of("potential_yield", group)) },
    {
      head: "MSY as a share of the potential yield",
      kind: "limit",
      cell: (group) => againstLimit(of("msy_to_yield", group), of("p_msy_over_yield", group)),
    },
  ];
  const promised = flagOf(year, "msy_over_yield");
  return card(
    `The stocks' MSY against the sea's yield, ${year.year}`,
    promised && caution(h("strong", {}, "The stocks promise more than the sea can give. "), promised.message),
    table("MSY against the potential yield", cols, groupsWith(year, "stocks_msy")),
    note(
      "MSY is the most that a stock could yield each year, judged by itself. ",
      `The stocks in these sums account for ${percent(year.quantities.share_with_msy?.q50)} of the year's landings. `,
      "Their errors are taken as wholly shared, which makes these intervals as wide as they can be.",
    ),
  );
}
