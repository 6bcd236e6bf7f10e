// The table of ecosystems, and the page of one.

import { h } from "./dom.js";
import { csv, downloadButton, quantileCells } from "./download.js";
import { NODES, catchByNodeFigure, catchOf, foodWeb, trophicFigure, yieldFigure } from "./ecosystem-plots.js";
import { NONE, areaLabel, byText, counted, interval, mass, percent, ratio, withInterval, words } from "./format.js";
import { href } from "./route.js";
import {
  card,
  caution,
  columns,
  emptyPage,
  flagList,
  heading,
  intervalBar,
  menu,
  note,
  table,
  tile,
} from "./widgets.js";

const MAGNITUDES =
  "Yields are orders of magnitude for whole seas. A low catch against them does not mean that any one stock is lightly fished.";

/** @type {Record<string, string>} */
const DIVISIONS = { fao: "FAO areas", lme: "large marine ecosystems", other: "other areas" };

/** @param {EcosystemYear} it */
function ecosystemName(it) {
  if (it.scope === "area") return areaLabel(it);
  return it.scope === "world" ? `All ${DIVISIONS[it.division]}` : `${words(it.area)} ${DIVISIONS[it.division]}`;
}

/** @param {EcosystemYear} it */
const rollUpOf = (it) => (it.scope === "area" ? null : `${it.scope}-${it.division}`);

/** @type {(Column<EcosystemYear> & { needs?: string })[]} */
const ECOSYSTEM_COLUMNS = [
  {
    head: "Ecosystem",
    kind: "id",
    cell: (it) => [
      h("a", { href: href("ecosystems", it.area, { rollup: rollUpOf(it) }) }, ecosystemName(it)),
      it.reason && h("small", {}, words(it.reason)),
    ],
  },
  { head: "Year", cell: (it) => it.year },
  { head: "Catch", kind: "number", cell: (it) => mass(it.quantities.catch?.q50) },
  {
    head: "Potential fish yield",
    needs: "potential_yield_fish",
    kind: "number",
    cell: ({ quantities: { potential_yield_fish: q } }) => [mass(q?.q50), q && h("small", {}, interval(q, mass))],
  },
  {
    head: "Planktivores taken",
    needs: "catch_to_production_planktivore",
    kind: "number optional",
    cell: (it) => percent(it.quantities.catch_to_production_planktivore?.q50),
  },
  {
    head: "Other fish taken",
    needs: "catch_to_production_benthivore_piscivore",
    kind: "number optional",
    cell: (it) => percent(it.quantities.catch_to_production_benthivore_piscivore?.q50),
  },
  {
    head: "Trophic level",
    needs: "mean_trophic_level",
    kind: "number optional",
    cell: (it) => ratio(it.quantities.mean_trophic_level?.q50),
  },
  {
    head: "Largest taxon",
    needs: "dominance",
    kind: "optional screen",
    cell: (it) => [
      h("em", {}, it.dominantTaxon ?? NONE),
      it.quantities.dominance && h("small", {}, `${percent(it.quantities.dominance.q50)} of landings`),
    ],
  },
];

/** Without the columns that would be empty. @param {string} label @param {EcosystemYear[]} rows */
export function ecosystemTable(label, rows) {
  return table(
    label,
    ECOSYSTEM_COLUMNS.filter(({ needs }) => !needs || rows.some((it) => it.quantities[needs])),
    rows,
  );
}

/** @type {View} */
export async function ecosystemsView(source) {
  const all = [...(await source.ecosystems())].sort((a, b) => byText(a.area, b.area));
  if (all.length === 0)
    return emptyPage(
      "No ecosystems",
      "An area gets catch indicators from its stocks' landings, and a potential yield from its size and primary production.",
    );
  const [areas, rollUps] = [all.filter((it) => it.scope === "area"), all.filter((it) => it.scope !== "area")];
  const hasYields = all.some((it) => it.quantities.potential_yield_fish);
  return {
    title: "Ecosystems",
    content: [
      heading("Ecosystems", "What each sea can yield and how much is taken, in its latest complete year."),
      caution(
        hasYields
          ? MAGNITUDES
          : "There are catch indicators only. A potential yield needs an area's area_km2 and its primary production.",
      ),
      card(
        "Areas",
        ecosystemTable("Areas", areas),
        hasYields &&
          note("Taken is catch over available production. Other fish are benthivores and piscivores together."),
      ),
      rollUps.length > 0 && card("Roll-ups", ecosystemTable("Roll-ups", rollUps)),
    ],
  };
}

/** @type {View} */
export async function ecosystemView(source, route) {
  const latest = (await source.ecosystems()).find(
    (it) => it.area === route.id && rollUpOf(it) === route.query.get("rollup"),
  );
  if (!latest) return emptyPage("No such ecosystem", h("a", { href: href("ecosystems") }, "See all ecosystems"));
  const years = await source.ecosystem(latest);
  const year = years.find((it) => String(it.year) === route.query.get("year")) ?? latest;
  const groups = [["fish", "All fish"], ...Object.entries(NODES)];
  const node = groups.find(([id]) => id === route.query.get("node"))?.[0] ?? "fish";
  const { quantities, coverage } = year;
  const title = ecosystemName(latest);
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
  return {
    title,
    content: [
      heading(
        title,
        latest.scope === "area"
          ? [
              year.ecotype && `${words(year.ecotype)} · `,
              h("a", { href: href("stocks", "", { area: year.area }) }, "Its stocks"),
            ]
          : `${counted(coverage.areas, "area")}: ${coverage.withCatch} with catch, ${coverage.withProduction} with production, ${coverage.withBoth} with both`,
        menu(
          "Year",
          "year",
          year.year,
          years.map((it) => [it.year, it.year + (it.provisional ? " (provisional)" : "")]).reverse(),
        ),
        downloadButton("Download as CSV", `ecosystem-${latest.area}.csv`, () =>
          csv("area,year,quantity,q025,q25,q50,q75,q975,provisional", rows()),
        ),
      ),
      h(
        "div",
        { class: "tiles" },
        tile(
          "Catch",
          mass(quantities.catch?.q50),
          quantities.discards && `with ${mass(quantities.discards.q50)} of discards`,
        ),
        tile(
          "Potential fish yield",
          mass(quantities.potential_yield_fish?.q50),
          quantities.potential_yield_fish
            ? `95% interval ${interval(quantities.potential_yield_fish, mass)}`
            : "not known",
        ),
        tile(
          "Mean trophic level",
          ratio(quantities.mean_trophic_level?.q50),
          `known for ${percent(quantities.share_with_trophic_level?.q50)} of landings`,
        ),
        tile(
          "Largest taxon",
          percent(quantities.dominance?.q50),
          year.dominantTaxon && ["of landings: ", h("em", {}, year.dominantTaxon)],
        ),
      ),
      caution(year.reason ? year.detail : MAGNITUDES),
      columns(
        quantities.primary_production &&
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
          ),
        years.some((it) => it.quantities.catch) && card("Catch by place in the web", catchByNodeFigure(years)),
        years.some((it) => it.quantities.mean_trophic_level) &&
          card("Mean trophic level of landings", trophicFigure(years)),
      ),
      quantities.potential_yield_fish && nodesCard(year),
      year.flags.length > 0 && card("Flags", flagList(year.flags)),
    ],
  };
}

/** @param {EcosystemYear} year */
function nodesCard(year) {
  /** @param {string} quantity @param {string} node */
  const of = (quantity, node) => year.quantities[`${quantity}_${node}`];
  /** @param {string} node */
  const bar = (node) => {
    const [potential, taken] = [of("potential_yield", node), catchOf(year, node)];
    return potential && taken != null && potential.q975 > 0
      ? intervalBar(potential, Math.max(potential.q975, taken), taken)
      : NONE;
  };
  /** @type {Column<string>[]} */
  const cols = [
    { head: "Group", cell: (node) => NODES[node] },
    {
      head: "Available production",
      kind: "number optional",
      cell: (node) => mass(of("available_production", node)?.q50),
    },
    { head: "Potential yield (95%)", kind: "number", cell: (node) => withInterval(of("potential_yield", node), mass) },
    { head: "Catch", kind: "number", cell: (node) => mass(catchOf(year, node)) },
    { head: "Catch (tick) against yield", kind: "bar optional", cell: bar },
    { head: "P(over the yield)", kind: "number", cell: (node) => percent(of("p_over_limit", node)?.q50) },
  ];
  return card(`By group, ${year.year}`, table("Yield and catch by group", cols, Object.keys(NODES)));
}
