// The stocks behind a share: those with the most catch at risk, and all of them on a Kobe plot.

import { INK, figure } from "./charts.js";
import { h } from "./dom.js";
import { CLASSES, count, counted, mass, percent, ratio, withInterval } from "./format.js";
import { kobeAxes, kobeQuadrants } from "./stock-plots.js";
import { card, columns, legend, note, stockLink, swatch, table } from "./widgets.js";

const DRIVERS_SHOWN = 8;
const MOST_PLOTTED = 1000;
const MOST_IN_FIGURES = 100;
const KOBE_EDGE = 4;

/** In tonnes. @param {Brief} stock */
export const atRisk = (stock) => (stock.tonnes ?? 0) * (stock.probabilities?.overfished ?? 0);

/** @param {Brief[]} stocks */
export const mostAtRisk = (stocks) => [...stocks].sort((a, b) => atRisk(b) - atRisk(a));

/** @param {Brief[]} stocks as they stood in the year @param {number} year */
export function driverCards(stocks, year) {
  const known = stocks.filter((it) => it.probabilities);
  return (
    known.length > 0 &&
    columns(
      card(`Stocks that drive the share, ${year}`, driversTable(known, year)),
      card(`Kobe plot of the stocks, ${year}`, stocksKobe(known)),
    )
  );
}

/** @param {Brief[]} stocks @param {number} year */
function driversTable(stocks, year) {
  const total = stocks.reduce((sum, it) => sum + atRisk(it), 0);
  if (total === 0) return note("No catch is at risk.");
  /** @type {Column<Brief>[]} */
  const cols = [
    {
      head: "Stock",
      kind: "id",
      cell: (it) => [
        stockLink(it.stock),
        h("small", {}, [it.name, it.evidence === "catch_only" && "catch alone"].filter(Boolean).join(", ")),
      ],
    },
    { head: "Catch", kind: "number optional", cell: (it) => mass(it.tonnes) },
    { head: "Chance overfished", kind: "number", cell: (it) => percent(it.probabilities?.overfished) },
    {
      head: "At risk",
      kind: "number",
      cell: (it) => [mass(atRisk(it)), h("small", {}, `${percent(atRisk(it) / total)} of all`)],
    },
  ];
  const drivers = mostAtRisk(stocks).filter(atRisk).slice(0, DRIVERS_SHOWN);
  return [
    table("Stocks that drive the share", cols, drivers),
    note(
      `The catch at risk is the mean catch of ${year - 2} to ${year} times the chance of being overfished, so a large and doubtful stock ranks high.`,
    ),
  ];
}

/** @param {Brief[]} known */
function stocksKobe(known) {
  const placed = known.filter((it) => it.bbmsy && it.ffmsy != null).sort((a, b) => (b.tonnes ?? 0) - (a.tonnes ?? 0));
  const stocks = placed.slice(0, MOST_PLOTTED);
  if (stocks.length === 0) return note("No stock has both a B/Bmsy and an F/Fmsy.");
  const medians = stocks.map((it) => [it.bbmsy?.q50 ?? 0, it.ffmsy ?? 0]);
  /** @param {number} axis */
  const end = (axis) => Math.min(KOBE_EDGE, Math.ceil(Math.max(2, ...medians.map((it) => 1.05 * (it[axis] ?? 0)))));
  const [right, up] = [end(0), end(1)];
  const data = stocks.map((it, index) => {
    const colour = CLASSES.find(({ id }) => id === it.status)?.colour;
    return {
      value: medians[index]?.map((median) => Math.min(KOBE_EDGE, median)),
      symbolSize: 5 + 21 * Math.sqrt((it.tonnes ?? 0) / (stocks[0]?.tonnes || 1)),
      itemStyle:
        it.evidence === "catch_only"
          ? { color: "#ffffff55", borderColor: colour, borderWidth: 1.5, opacity: 1 }
          : { color: colour, borderColor: INK, borderWidth: 0.5, opacity: 0.9 },
    };
  });
  /** @type {Plot} */
  const plot = {
    trigger: "item",
    option: () => ({
      ...kobeAxes(right, up),
      series: [{ type: "scatter", data, z: 4, clip: false, markArea: kobeQuadrants(right, up) }],
    }),
    tip: (index) => [
      stocks[index]?.name ?? stocks[index]?.stock ?? "",
      `B/Bmsy ${withInterval(stocks[index]?.bbmsy, ratio)}`,
      `F/Fmsy ${ratio(stocks[index]?.ffmsy)}`,
      `Catch ${mass(stocks[index]?.tonnes)}`,
    ],
  };
  /** @type {Column<Brief>[]} */
  const cols = [
    { head: "Stock", kind: "id", cell: (it) => it.stock },
    { head: "B/Bmsy (95%)", kind: "number", cell: (it) => withInterval(it.bbmsy, ratio) },
    { head: "F/Fmsy", kind: "number", cell: (it) => ratio(it.ffmsy) },
  ];
  return [
    figure("Kobe plot of the stocks", plot, legend(CLASSES.map((it) => [swatch(it.colour), it.label])), [
      table("The stocks' medians", cols, stocks.slice(0, MOST_IN_FIGURES)),
      stocks.length > MOST_IN_FIGURES && note(`These are the ${MOST_IN_FIGURES} with the largest catch.`),
    ]),
    note(
      "Each circle is a stock's medians, and grows with its catch. A hollow one rests on catch alone, and may lie far from the truth.",
      medians.flat().some((it) => it > KOBE_EDGE) && ` A ratio over ${KOBE_EDGE} is drawn at the edge.`,
      placed.length > stocks.length && ` Only the ${count(MOST_PLOTTED)} largest are drawn.`,
      known.length > placed.length &&
        ` Left out for want of a ratio: ${counted(known.length - placed.length, "stock")}.`,
    ),
  ];
}
