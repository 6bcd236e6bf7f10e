// The page of one sea, or of a roll-up of seas.

import { h } from "./dom.js";
import { csv, downloadButton, quantileCells } from "./download.js";
import {
  LIMIT_GROUPS,
  chanceOf,
  flagOf,
  limitsCard,
  limitsOverTime,
  overMark,
  yieldTerms,
} from "./ecosystem-limits.js";
import { NODES, catchByNodeFigure, foodWeb, trophicFigure, yieldFigure } from "./ecosystem-plots.js";
import { stocksMsyCard, stocksStatusCard } from "./ecosystem-stocks.js";
import { MAGNITUDES, ecosystemName, ecosystemTable, overCount, rollUpOf } from "./ecosystems.js";
import { counted, interval, mass, percent, ratio, words } from "./format.js";
import { href } from "./route.js";
import { card, columns, emptyPage, flagList, heading, menu, note, tile } from "./widgets.js";

/** These change what the ratios mean, so they stand above them. */
const LEADING_FLAGS = ["provisional_year", "shelf_ecosystems_only", "typical_production", "unlike_own_production"];

/** @type {View} */
export async function ecosystemView(source, route) {
  const all = await source.ecosystems();
  const latest = all.find((it) => it.area === route.id && rollUpOf(it) === route.query.get("rollup"));
  if (!latest) return emptyPage("No such ecosystem", h("a", { href: href("ecosystems") }, "See all ecosystems"));
  const [years, summaries] = await Promise.all([source.ecosystem(latest), source.areas()]);
  const year = years.find((it) => String(it.year) === route.query.get("year")) ?? latest;
  const alone = latest.scope === "area";
  const seas = alone ? [latest] : all.filter((it) => isPartOf(it, latest));
  const over = flagOf(year, "likely_over_limit");
  const leading = year.flags.filter((it) => LEADING_FLAGS.includes(it.code));
  const otherFlags = year.flags.filter((it) => it !== over && !leading.includes(it));
  return {
    title: ecosystemName(latest),
    content: [
      ecosystemHeading(year, years),
      over && h("p", { class: "caution" }, overMark(year), over.message),
      ecosystemTiles(year),
      catchAccount(year),
      h("div", { class: "caution" }, year.detail || MAGNITUDES, leading.length > 0 && flagList(leading)),
      columns(
        year.quantities.potential_yield_fish && limitsCard(year),
        h(
          "div",
          { class: "stack" },
          stocksStatusCard(
            summaries.filter((summary) => seas.some((sea) => sea.area === summary.area)),
            year.year,
            alone && h("a", { href: href("stocks", "", { area: year.area }) }, "See each stock"),
          ),
          stocksMsyCard(years.filter((it) => it.quantities.stocks_msy_all).at(-1)),
        ),
      ),
      limitsOverTime(years),
      !alone && card("Its areas, each in its latest complete year", overCount(seas), ecosystemTable("Its areas", seas)),
      webCards(year, years, route),
      otherFlags.length > 0 && card("Flags", flagList(otherFlags)),
    ],
  };
}

/** @param {EcosystemYear} sea @param {EcosystemYear} rollUp */
function isPartOf(sea, rollUp) {
  const within = rollUp.scope === "world" || sea.ecotype === rollUp.area;
  return sea.scope === "area" && sea.reason !== "no_area" && sea.division === rollUp.division && within;
}

/** @param {EcosystemYear} year @param {EcosystemYear[]} years */
function ecosystemHeading(year, years) {
  const { areas, withCatch, withProduction, withBoth } = year.coverage;
  const rows = () =>
    years.flatMap((it) =>
      Object.entries(it.quantities).map(([name, q]) => [
        it.area,
        it.year,
        name,
        ...quantileCells(q ?? null),
        it.provisional,
      ]),
    );
  return heading(
    ecosystemName(year),
    year.scope === "area"
      ? [
          year.ecotype && `${words(year.ecotype)} · `,
          h("a", { href: href("", "", { area: year.area }) }, "Its stocks' status over time"),
        ]
      : `${counted(areas, "area")}: ${withCatch} with catch, ${withProduction} with production, ${withBoth} with both`,
    menu(
      "Year",
      "year",
      year.year,
      years.map((it) => [it.year, it.year + (it.provisional ? " (provisional)" : "")]).reverse(),
    ),
    downloadButton("Download as CSV", `ecosystem-${year.area}.csv`, () =>
      csv("area,year,quantity,q025,q25,q50,q75,q975,provisional", rows()),
    ),
  );
}

/** Fish stand against fish, or else the whole catch against the whole yield. @param {EcosystemYear} year */
function ecosystemTiles(year) {
  const { quantities } = year;
  const byNode = !!quantities.compared_catch_fish;
  const limit = quantities[byNode ? "potential_yield_fish" : "potential_yield_all"];
  const caught = quantities[byNode ? "compared_catch_fish" : "compared_catch_all"] ?? quantities.catch;
  /** @param {string} group */
  const limitTile = (group) => {
    const [share, over] = [quantities[`catch_to_yield_${group}`], quantities[`p_over_limit_${group}`]?.q50];
    return tile(
      LIMIT_GROUPS[group] ?? group,
      percent(share?.q50),
      `of the limit (${interval(share, percent)}); P(over)\u00a0${chanceOf(over)}`,
      (over ?? 0) > 0.5 ? "overfished" : "",
    );
  };
  return h(
    "div",
    { class: "tiles" },
    tile(
      byNode ? "Fish catch" : "Catch",
      mass(caught?.q50),
      caught && (quantities.discards_assumed?.q50 ? "with assumed discards" : "with any recorded discards"),
    ),
    tile(
      byNode ? "Potential fish yield" : "Potential yield",
      mass(limit?.q50),
      limit ? `the most that may be taken (${interval(limit, mass)})` : "not known",
    ),
    byNode
      ? ["planktivore", "benthivore_piscivore"].map(limitTile)
      : [
          tile("Mean trophic level", ratio(quantities.mean_trophic_level?.q50), knownLevels(year)),
          tile(
            "Largest taxon",
            percent(quantities.dominance?.q50),
            year.dominantTaxon && ["of landings: ", h("em", {}, year.dominantTaxon)],
          ),
        ],
  );
}

/** @param {EcosystemYear} year */
function knownLevels({ quantities: { share_with_trophic_level: known, share_with_estimated_level: estimated } }) {
  const ofRelatives = estimated?.q50 ? `, and for ${percent(estimated.q50)} it is that of related species` : "";
  return known && `${percent(known.q50)} of landings have a level${ofRelatives}`;
}

/** What the whole catch holds, and what of it the fish catch does not. @param {EcosystemYear} year */
function catchAccount({ quantities, coverage }) {
  /** @param {string} quantity @param {string} text */
  const amountOf = (quantity, text) =>
    quantities[quantity]?.q50 ? [`${mass(quantities[quantity]?.q50)} of ${text}`] : [];
  const besides = [
    ...amountOf("compared_catch_benthos", "benthos"),
    ...amountOf("oceanic_catch_left_out", "oceanic tunas and billfishes"),
    ...amountOf("catch_plants", "plants"),
    ...(coverage.withBoth < coverage.withCatch ? ["the catch of areas without production"] : []),
  ];
  const assumed = quantities.discards_assumed?.q50;
  return (
    quantities.catch &&
    note(
      `The whole catch is ${mass(quantities.catch.q50)}: ${mass(quantities.landings?.q50)} landed and ${mass(quantities.discards?.q50)} discarded. `,
      !!assumed && `Of the discards, ${mass(assumed)} are assumed from a rate, and not recorded. `,
      quantities.compared_catch_fish && besides.length > 0 && `The fish catch leaves out ${besides.join("; ")}.`,
    )
  );
}

/** @param {EcosystemYear} year @param {EcosystemYear[]} years @param {Route} route */
function webCards(year, years, route) {
  const groups = Object.entries({ fish: "All fish", ...NODES, all: "Fish and benthos" });
  const node =
    groups.find(([id]) => id === route.query.get("node"))?.[0] ?? (year.reason === "no_node" ? "all" : "fish");
  return columns(
    year.quantities.primary_production &&
      card(
        "Production through the food web",
        foodWeb(year),
        note(
          "Tonnes a year with 95% intervals: of carbon at the base, and of wet weight above it. The links are the shipped web's.",
        ),
      ),
    years.some((it) => it.quantities.potential_yield_fish) &&
      card(
        "Catch against yield",
        h("div", { class: "controls corner" }, menu("Group", "node", node, groups)),
        yieldFigure(years, node),
        !year.quantities.potential_yield_fish && yieldTerms(),
      ),
    years.some((it) => it.quantities.catch) && card("Catch by place in the web", catchByNodeFigure(years)),
    years.some((it) => it.quantities.mean_trophic_level) &&
      card(
        "Mean trophic level of landings",
        trophicFigure(years),
        year.dominantTaxon &&
          note(
            `In ${year.year}, ${knownLevels(year)}. The largest taxon is `,
            h("em", {}, year.dominantTaxon),
            `, with ${percent(year.quantities.dominance?.q50)}.`,
          ),
      ),
  );
}
