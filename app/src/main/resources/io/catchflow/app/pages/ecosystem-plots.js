// The charts of one ecosystem.

import { BLUE, NARROW_BAND, ORANGE, bands, curve, figure, massAxis, valueAxis, yearAxis, yearSpan } from "./charts.js";
import { h } from "./dom.js";
import { interval, mass, ratio, withInterval } from "./format.js";
import { bandKeys } from "./stock-plots.js";
import { legend, swatch, table } from "./widgets.js";

/** @type {Record<string, string>} */
export const NODES = {
  benthos: "Benthos",
  benthivore: "Benthivores",
  planktivore: "Planktivores",
  piscivore: "Piscivores",
};

/** @param {EcosystemYear | undefined} year @param {string} node */
const catchOf = (year, node) => year?.quantities[`catch_${node}`]?.q50;

/** The catch that is set against the group's yield. @param {EcosystemYear | undefined} year @param {string} group */
const comparedCatch = (year, group) => year?.quantities[`compared_catch_${group}`]?.q50;

/** Production at each step, from the sea's plants at the bottom to the fish that eat fish. @param {EcosystemYear} year */
export function foodWeb({ quantities }) {
  /** @param {number} x its centre @param {number} y its top @param {string} name @param {Quantiles | undefined} q */
  const box = (x, y, name, q, unit = "") =>
    h(
      "g",
      { class: q ? "node" : "node passed" },
      h("rect", { x: x - 95, y, width: 190, height: 50, rx: 6 }),
      h("text", { x, y: y + (q ? 21 : 30), class: "name" }, name, q && `: ${mass(q.q50)}${unit}`),
      q && h("text", { x, y: y + 39 }, interval(q, mass)),
    );
  /** @param {number} from @param {number} to @param {number} y the bottom of the box that eats */
  const arrow = (from, to, y) =>
    h("path", { class: "link", d: `M${from} ${y + 32}V${y + 20}H${to}V${y + 2}m-5 7l5-7l5 7` });
  /** @param {number} x @param {number} y @param {string} node */
  const harvested = (x, y, node) => box(x, y, NODES[node] ?? node, quantities[`production_${node}`]);
  const label = [
    "Production through the food web.",
    ...Object.entries(NODES).map(([node, name]) => `${name} ${mass(quantities[`production_${node}`]?.q50)}.`),
  ].join(" ");
  return h(
    "svg",
    { class: "web", viewBox: "0 0 410 300", role: "img", "aria-label": label },
    harvested(205, 1, "piscivore"),
    arrow(100, 170, 51),
    arrow(310, 240, 51),
    harvested(100, 83, "benthivore"),
    harvested(310, 83, "planktivore"),
    arrow(100, 100, 133),
    arrow(310, 310, 133),
    harvested(100, 165, "benthos"),
    box(310, 165, "Zooplankton", undefined),
    arrow(170, 100, 215),
    arrow(240, 310, 215),
    box(205, 247, "Primary", quantities.primary_production, " C"),
  );
}

/** @param {EcosystemYear[]} known @returns {[number[], (EcosystemYear | undefined)[]]} */
export function everyYear(known) {
  const years = yearSpan(known);
  return [years, years.map((year) => known.find((it) => it.year === year))];
}

/** @type {Column<EcosystemYear>} */
export const ECOSYSTEM_YEAR = { head: "Year", cell: (it) => [it.year, it.provisional && " (provisional)"] };

/** A provisional year's catch is left off the line, where it would read as a collapse. @param {EcosystemYear[]} known @param {string} node */
export function yieldFigure(known, node) {
  const [years, rows] = everyYear(known);
  /** @param {EcosystemYear | undefined} year */
  const potential = (year) => (year?.reason === "part_year" ? undefined : year?.quantities[`potential_yield_${node}`]);
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: massAxis(rows.flatMap((it) => [potential(it)?.q975, comparedCatch(it, node)])),
      series: [
        ...bands(rows.map(potential)),
        curve(
          rows.map((it) => (it?.provisional ? null : comparedCatch(it, node))),
          ORANGE,
          { z: 5, lineStyle: { width: 3 } },
        ),
      ],
    }),
    tip: (index) => [
      `${years[index]}${rows[index]?.provisional ? ", provisional" : ""}`,
      `Catch ${mass(comparedCatch(rows[index], node))}`,
      `Potential yield ${withInterval(potential(rows[index]), mass)}`,
    ],
  };
  /** @type {Column<EcosystemYear>[]} */
  const cols = [
    ECOSYSTEM_YEAR,
    { head: "Catch", kind: "number", cell: (it) => mass(comparedCatch(it, node)) },
    { head: "Potential yield (95%)", kind: "number", cell: (it) => withInterval(potential(it), mass) },
  ];
  const label = "Catch and potential yield by year";
  return figure(
    label,
    plot,
    legend([[swatch(ORANGE), "Catch"], ...bandKeys("Potential yield")]),
    table(label, cols, [...known].reverse()),
  );
}

/** @param {EcosystemYear[]} known */
export function catchByNodeFigure(known) {
  const [years, rows] = everyYear(known);
  const colours = ["#e69f00", BLUE, NARROW_BAND, "#8a3b00", "#c3ccd3", "#2e8b6f"];
  const nodes = Object.entries({ ...NODES, unassigned: "Unassigned", plants: "Plants" })
    .map(([node, name], index) => ({ node, name, color: colours[index] ?? BLUE }))
    .filter(({ node }) => known.some((year) => catchOf(year, node)));
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width, true),
      yAxis: massAxis(known.map((it) => it.quantities.catch?.q50)),
      series: nodes.map(({ node, color }) => ({
        type: "bar",
        stack: "all",
        barCategoryGap: "12%",
        barMaxWidth: 40,
        color,
        data: rows.map((it) => ({ value: catchOf(it, node), itemStyle: { opacity: it?.provisional ? 0.35 : 1 } })),
      })),
    }),
    tip: (index) => [
      `${years[index]}${rows[index]?.provisional ? ", provisional" : ""}`,
      ...nodes.map(({ node, name }) => `${name}: ${mass(catchOf(rows[index], node))}`),
    ],
  };
  /** @type {[Child, string][]} */
  const keys = nodes.map(({ name, color }) => [swatch(color), name]);
  if (known.some((it) => it.provisional)) keys.push([null, "Pale: provisional"]);
  const cols = nodes.map(({ node, name }) => ({
    head: name,
    kind: "number",
    cell: (/** @type {EcosystemYear} */ it) => mass(catchOf(it, node)),
  }));
  return figure(
    "Catch by node and year",
    plot,
    legend(keys),
    table("Catch by node", [ECOSYSTEM_YEAR, ...cols], [...known].reverse()),
  );
}

/** @param {EcosystemYear[]} known */
export function trophicFigure(known) {
  const [years, rows] = everyYear(known);
  const levels = rows.map((it) => (it?.provisional ? null : it?.quantities.mean_trophic_level?.q50));
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: valueAxis("", ratio, { scale: true }),
      series: [curve(levels, BLUE)],
    }),
    tip: (index) => [`${years[index]}: ${ratio(levels[index])}`],
  };
  /** @type {Column<EcosystemYear>[]} */
  const cols = [
    ECOSYSTEM_YEAR,
    { head: "Level", kind: "number", cell: (it) => ratio(it.quantities.mean_trophic_level?.q50) },
  ];
  return figure("Mean trophic level by year", plot, null, table("Mean trophic level", cols, [...known].reverse()));
}
