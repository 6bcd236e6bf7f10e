// The table of ecosystems.

import { h } from "./dom.js";
import { LIMIT_GROUPS, catchAgainstLimit, flagOf, limitsCard, overMark, yieldTerms } from "./ecosystem-limits.js";
import { stocksMsyCard } from "./ecosystem-stocks.js";
import { NONE, areaLabel, byText, count, counted, mass, percent, ratio, words } from "./format.js";
import { areaMap } from "./map.js";
import { href } from "./route.js";
import { card, caution, columns, emptyPage, heading, note, table } from "./widgets.js";

export const MAGNITUDES =
  "Yields are orders of magnitude for whole seas. A low catch against them does not mean that any one stock is lightly fished.";

/** @type {Record<string, string>} */
const DIVISIONS = { fao: "FAO areas", lme: "large marine ecosystems", other: "other areas" };

/** @param {EcosystemYear} it */
export function ecosystemName(it) {
  if (it.scope === "area") return areaLabel(it);
  return it.scope === "world" ? `All ${DIVISIONS[it.division]}` : `${words(it.area)} ${DIVISIONS[it.division]}`;
}

/** @param {EcosystemYear} it */
export const rollUpOf = (it) => (it.scope === "area" ? null : `${it.scope}-${it.division}`);

/** @param {EcosystemYear} it @param {string} text */
const ecosystemLink = (it, text) => h("a", { href: href("ecosystems", it.area, { rollup: rollUpOf(it) }) }, text);

/** @param {string} group @returns {Column<EcosystemYear> & { shown: (row: EcosystemYear) => unknown }} */
const limitColumn = (group) => ({
  head: LIMIT_GROUPS[group],
  kind: "limit",
  shown: (it) => it.quantities[`p_over_limit_${group}`] && (group !== "all" || it.reason === "no_node"),
  cell: (it) => catchAgainstLimit(it, group),
});

/** @type {(Column<EcosystemYear> & { shown?: (row: EcosystemYear) => unknown })[]} */
const ECOSYSTEM_COLUMNS = [
  {
    head: "Ecosystem",
    kind: "id",
    cell: (it) => [
      ecosystemLink(it, ecosystemName(it)),
      h(
        "small",
        {},
        it.year,
        it.provisional && ", provisional",
        flagOf(it, "typical_production") && ", typical production",
        it.reason && `, ${words(it.reason).toLowerCase()}`,
      ),
      overMark(it),
      flagOf(it, "msy_over_yield") && h("small", {}, "Its stocks' MSY is over its yield"),
    ],
  },
  limitColumn("planktivore"),
  limitColumn("benthivore_piscivore"),
  limitColumn("all"),
  {
    head: "Fish catch, and potential fish yield",
    kind: "number optional",
    shown: (it) => it.quantities.compared_catch_fish,
    cell: ({ quantities: { compared_catch_fish: caught, potential_yield_fish: limit } }) => [
      mass(caught?.q50),
      limit && h("small", {}, `of ${mass(limit.q50)}`),
    ],
  },
  { head: "All catch", kind: "number optional", cell: (it) => mass(it.quantities.catch?.q50) },
  {
    head: "Trophic level",
    kind: "number optional",
    shown: (it) => it.quantities.mean_trophic_level,
    cell: (it) => ratio(it.quantities.mean_trophic_level?.q50),
  },
  {
    head: "Largest taxon",
    kind: "optional screen",
    shown: (it) => it.quantities.dominance,
    cell: (it) => [
      h("em", {}, it.dominantTaxon ?? NONE),
      it.quantities.dominance && h("small", {}, `${percent(it.quantities.dominance.q50)} of landings`),
    ],
  },
];

/** The share of its limit that the hardest fished group bears; -1 without ratios. @param {EcosystemYear} it */
const pressureOn = (it) =>
  Math.max(
    ...["planktivore", "benthivore_piscivore", "all"].map(
      (group) => it.quantities[`catch_to_yield_${group}`]?.q50 ?? -1,
    ),
  );

/** The hardest fished first, and without the columns that would be empty. @param {string} label @param {EcosystemYear[]} rows */
export function ecosystemTable(label, rows) {
  const hasRatios = rows.some((it) => it.quantities.p_over_limit_all);
  const explained = hasRatios && rows.some((it) => it.scope === "area");
  const byNode = rows.some((it) => it.quantities.p_over_limit_planktivore);
  // A phone has room for two figures beside the name.
  const cols = ECOSYSTEM_COLUMNS.filter(({ shown }) => !shown || rows.some(shown)).map((col) => {
    if (byNode && col.head === LIMIT_GROUPS.all) return { ...col, kind: "limit optional" };
    return !hasRatios && col.kind === "number optional" ? { ...col, kind: "number" } : col;
  });
  return [
    explained &&
      note(
        "Each bar is the catch as a share of its limit, the potential yield. It runs from 0 to 200%, with a tick at the limit, and the figures under it are the 95% interval.",
        rows.some((it) => it.quantities.discards_assumed?.q50) &&
          " Catch includes discards that are assumed, not recorded.",
      ),
    table(
      label,
      cols,
      [...rows].sort((a, b) => pressureOn(b) - pressureOn(a) || byText(a.area, b.area)),
    ),
    explained && yieldTerms(),
  ];
}

/** @param {EcosystemYear[]} areas */
export function overCount(areas) {
  const judged = areas.filter((it) => it.quantities.p_over_limit_planktivore || overMark(it));
  const over = judged.filter(overMark).length;
  return (
    judged.length > 0 &&
    h(
      "p",
      {},
      h(
        "strong",
        {},
        `${count(over)} of ${counted(judged.length, "area")} with ratios ${over === 1 ? "is" : "are"} likely over the limit`,
      ),
      ", for planktivores, for benthivores and piscivores, or for the whole catch.",
    )
  );
}

/** The areas' ecosystems in the chosen year, or else each in its latest complete one. @param {Source} source @param {Scope} scope */
export async function ecosystemsIn(source, { area, year }) {
  const latest = (await source.ecosystems()).filter((it) => it.scope === "area" && (!area || it.area === area));
  if (!year) return latest;
  return (await Promise.all(latest.map((it) => source.ecosystem(it)))).flat().filter((it) => it.year === year);
}

/** Null if no area has both a ratio and a place. @param {EcosystemYear[]} areas @param {Boundaries} boundaries */
export function ratioMap(areas, boundaries) {
  const marks = areas
    .filter((it) => pressureOn(it) >= 0)
    .map((it) => ({
      area: it.area,
      label: areaLabel(it),
      value: pressureOn(it),
      detail: `the hardest fished group bore ${percent(pressureOn(it))} of its limit in ${it.year}`,
      link: href("ecosystems", it.area, { year: it.year }),
    }));
  const map = areaMap("Map of the catch against the limit", marks, boundaries, [0.25, 0.5, 1, 1.5]);
  return map && [note("The catch of each sea's hardest fished group, as a share of its potential yield."), map];
}

/** What an area's overview shows of its ecosystem. @param {EcosystemYear | undefined} latest */
export function areaEcosystem(latest) {
  if (!latest || latest.reason === "no_area") return null;
  return [
    h(
      "p",
      { class: "caution", "data-key": "ecosystem" },
      overMark(latest),
      latest.detail || flagOf(latest, "shelf_ecosystems_only")?.message || MAGNITUDES,
      " ",
      h(
        "a",
        { class: "screen", href: href("ecosystems", latest.area, { year: latest.year }) },
        "See its ecosystem over time",
      ),
    ),
    columns(latest.quantities.potential_yield_fish && limitsCard(latest), stocksMsyCard(latest)),
  ];
}

/** @type {View} */
export async function ecosystemsView(source) {
  const all = await source.ecosystems();
  if (all.length === 0)
    return emptyPage(
      "No ecosystems",
      "An area gets catch indicators from its stocks' landings, and a potential yield from its size and primary production.",
    );
  const [areas, rollUps] = [all.filter((it) => it.scope === "area"), all.filter((it) => it.scope !== "area")];
  const map = ratioMap(areas, await source.boundaries());
  return {
    title: "Ecosystems",
    content: [
      heading("Ecosystems", "What each sea can yield and how much is taken, in its latest complete year."),
      caution(
        all.some((it) => it.quantities.potential_yield_fish)
          ? MAGNITUDES
          : "There are catch indicators only. A potential yield needs an area's area_km2 and its primary production.",
        all.some((it) => flagOf(it, "typical_production")) &&
          " Typical production is a long-term mean that ships with Catchflow, and not a measurement of the year.",
        all.some((it) => flagOf(it, "shelf_ecosystems_only")) &&
          " An FAO area's is that of its large marine ecosystems alone, and its ratios leave out oceanic tunas and billfishes.",
      ),
      map && card("Map", map),
      card("Areas", overCount(areas), ecosystemTable("Areas", areas)),
      rollUps.length > 0 && card("Roll-ups", ecosystemTable("Roll-ups", rollUps)),
    ],
  };
}
