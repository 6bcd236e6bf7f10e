// An ecosystem's catch against its limit, in tables and over time.

import { BLUE, GREY, INK, ORANGE, bands, curve, figure, valueAxis, yearAxis } from "./charts.js";
import { h } from "./dom.js";
import { ECOSYSTEM_YEAR, everyYear } from "./ecosystem-plots.js";
import { NONE, interval, mass, percent, withInterval, yearRuns } from "./format.js";
import { bandKeys } from "./stock-plots.js";
import { card, columns, intervalBar, legend, note, swatch, table } from "./widgets.js";

/** The groups that are set against a limit, by the ending of their quantities. @type {Record<string, string>} */
export const LIMIT_GROUPS = {
  planktivore: "Planktivores",
  benthivore_piscivore: "Benthivores and piscivores",
  fish: "All fish",
  benthos: "Benthos",
  all: "Fish and benthos",
};

/** A bar ends at twice the limit. */
const LIMIT_BAR_END = 2;

/** Draws cannot show that anything is certain. @param {number | undefined} probability */
export const chanceOf = (probability) =>
  percent(probability == null ? null : Math.min(0.999, Math.max(0.001, probability)));

/** @param {EcosystemYear} year @param {string} code */
export const flagOf = (year, code) => year.flags.find((it) => it.code === code);

/** The same flag decides what `run` counts. @param {EcosystemYear} year */
export const overMark = (year) =>
  flagOf(year, "likely_over_limit") &&
  h("strong", { class: "over" }, h("i", { "aria-hidden": "true" }, "▲ "), "Likely over the limit");

export const yieldTerms = () =>
  note(
    h("strong", {}, "Available production"),
    " is the part of a group's yearly production that could be harvested at all. ",
    h("strong", {}, "Potential yield"),
    " is the part of that which may be taken each year, and is the limit on the catch. That part is microplankton's share of primary production, so it differs from sea to sea.",
  );

/**
 * An amount as a share of the limit, with its 95% interval and the probability that it is over.
 * @param {Quantiles | undefined} share @param {Quantiles | undefined} over
 */
export function againstLimit(share, over) {
  if (!share && !over) return NONE;
  return [
    share && [
      h("b", {}, percent(share.q50)),
      intervalBar(share, LIMIT_BAR_END),
      h("small", {}, interval(share, percent)),
    ],
    over && h("small", { class: over.q50 > 0.5 && "over" }, `P(over) ${chanceOf(over.q50)}`),
  ];
}

/** @param {EcosystemYear} year @param {string} group */
export const catchAgainstLimit = ({ quantities }, group) =>
  againstLimit(quantities[`catch_to_yield_${group}`], quantities[`p_over_limit_${group}`]);

/** The groups that have the quantity. @param {EcosystemYear} year @param {string} quantity */
export const groupsWith = ({ quantities }, quantity) =>
  Object.keys(LIMIT_GROUPS).filter((group) => quantities[`${quantity}_${group}`]);

/** @param {EcosystemYear} year */
export function limitsCard(year) {
  /** @param {string} quantity @param {string} group */
  const of = (quantity, group) => year.quantities[`${quantity}_${group}`];
  /** @param {string} group */
  const limitRate = (group) => {
    const [limit, available] = [of("potential_yield", group), of("available_production", group)];
    return limit && available?.q50 ? limit.q50 / available.q50 : null;
  };
  /** @type {Column<string>[]} */
  const cols = [
    { head: "Group", cell: (group) => LIMIT_GROUPS[group] },
    {
      head: "Catch, and its limit",
      kind: "number",
      cell: (group) => [
        mass(of("compared_catch", group)?.q50),
        h("small", {}, `of ${mass(of("potential_yield", group)?.q50)}`),
      ],
    },
    {
      head: "Taken of available production",
      kind: "number optional",
      cell: (group) => [
        withInterval(of("catch_to_production", group), percent),
        h("small", {}, `of ${mass(of("available_production", group)?.q50)}; the limit is ${percent(limitRate(group))}`),
      ],
    },
    { head: "Catch as a share of the limit", kind: "limit", cell: (group) => catchAgainstLimit(year, group) },
  ];
  const compared = groupsWith(year, "p_over_limit");
  return card(
    `Catch against the limit, ${year.year}`,
    table("Catch against the limit", cols, compared.length > 0 ? compared : groupsWith(year, "potential_yield")),
    yieldTerms(),
  );
}

/** A provisional year is left off the line, where it would read as a collapse. @param {EcosystemYear | undefined} year @param {string} quantity */
const settled = (year, quantity) => (year?.provisional ? undefined : year?.quantities[quantity]);

/** @param {EcosystemYear[]} known @param {string} group */
function limitFigure(known, group) {
  const [years, rows] = everyYear(known);
  const shares = rows.map((it) => settled(it, `catch_to_yield_${group}`));
  const markLine = {
    silent: true,
    symbol: "none",
    label: { show: false },
    data: [{ yAxis: 1, lineStyle: { color: ORANGE, type: "dashed", width: 2 } }],
  };
  const highest = Math.max(1.1, ...shares.map((q) => q?.q975 ?? 0));
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: valueAxis("Share of the limit", percent, highest > 1.2 ? {} : { max: 1.2 }),
      series: bands(shares, { markLine }),
    }),
    tip: (index) => [
      String(years[index]),
      `${withInterval(shares[index], percent)} of the limit`,
      `P(over) ${chanceOf(settled(rows[index], `p_over_limit_${group}`)?.q50)}`,
    ],
  };
  /** @type {Column<EcosystemYear>[]} */
  const cols = [
    ECOSYSTEM_YEAR,
    {
      head: "Share of the limit (95%)",
      kind: "number",
      cell: (it) => withInterval(it.quantities[`catch_to_yield_${group}`], percent),
    },
    { head: "P(over)", kind: "number", cell: (it) => chanceOf(it.quantities[`p_over_limit_${group}`]?.q50) },
  ];
  const label = `${LIMIT_GROUPS[group]}: catch as a share of the limit, by year`;
  const keys = legend([...bandKeys(), [h("i", { class: "dashed" }), "The limit: the potential yield"]]);
  return figure(label, plot, keys, table(label, cols, [...known].reverse()));
}

/** @param {EcosystemYear[]} known @param {string[]} groups */
function overFigure(known, groups) {
  const [years, rows] = everyYear(known);
  const colours = [BLUE, ORANGE, GREY];
  /** @param {EcosystemYear | undefined} year @param {string} group */
  const chance = (year, group) => settled(year, `p_over_limit_${group}`)?.q50;
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: valueAxis("Probability", percent, { max: 1, interval: 0.25 }),
      series: groups.map((group, index) =>
        curve(
          rows.map((it) => chance(it, group)),
          colours[index] ?? INK,
        ),
      ),
    }),
    tip: (index) => [
      String(years[index]),
      ...groups.map((group) => `${LIMIT_GROUPS[group]}: ${chanceOf(chance(rows[index], group))}`),
    ],
  };
  const cols = groups.map((group) => ({
    head: LIMIT_GROUPS[group],
    kind: "number",
    cell: (/** @type {EcosystemYear} */ it) => chanceOf(it.quantities[`p_over_limit_${group}`]?.q50),
  }));
  const label = "Probability of being over the limit, by year";
  const keys = legend(groups.map((group, index) => [swatch(colours[index] ?? INK), LIMIT_GROUPS[group] ?? group]));
  return figure(label, plot, keys, table(label, [ECOSYSTEM_YEAR, ...cols], [...known].reverse()));
}

/** Each group's ratio over the years, and the probability that it is over its limit. @param {EcosystemYear[]} years */
export function limitsOverTime(years) {
  const known = years.filter((it) => it.quantities.p_over_limit_all);
  const byNode = known.some((it) => it.quantities.p_over_limit_planktivore);
  const groups = byNode ? ["planktivore", "benthivore_piscivore", "benthos"] : ["all"];
  const typical = known.filter((it) => flagOf(it, "typical_production")).map((it) => it.year);
  return (
    known.length > 0 &&
    columns(
      groups.map((group) => card(`${LIMIT_GROUPS[group]} against the limit`, limitFigure(known, group))),
      card(
        "Probability of being over the limit",
        overFigure(known, groups),
        typical.length > 0 &&
          note(`Production is a shipped mean in ${yearRuns(typical)}, so there the ratios move only with the catch.`),
      ),
    )
  );
}
