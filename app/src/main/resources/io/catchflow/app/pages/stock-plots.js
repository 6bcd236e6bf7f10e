// The charts of one stock.

import {
  BLUE,
  GREY,
  INK,
  NARROW_BAND,
  ORANGE,
  WIDE_BAND,
  bands,
  figure,
  massAxis,
  valueAxis,
  yearAxis,
  yearSpan,
} from "./charts.js";
import { h } from "./dom.js";
import { NONE, count, mass, ratio, rounded, withInterval, words } from "./format.js";
import { legend, swatch, table } from "./widgets.js";

const PALE = "#eef5fa";

/** @typedef {AnnualCatch | undefined} CatchYear undefined where there is no record */

/**
 * What a bar cannot show has a mark at its top.
 * @type {{ label: string, key: string, symbol: string, applies: (year: CatchYear) => boolean }[]}
 */
const CATCH_MARKS = [
  { label: "Zero", key: "▬", symbol: "path://M0 0H10V4H0Z", applies: (it) => it?.tonnes === 0 },
  {
    label: "Missing, in whole or part",
    key: "○",
    symbol: "emptyCircle",
    applies: (it) => !it || it.state.endsWith("missing"),
  },
  {
    label: "Confidential, in whole or part",
    key: "◆",
    symbol: "diamond",
    applies: (it) => !!it?.state.endsWith("confidential"),
  },
];

/** @param {CatchYear} year */
function catchState(year) {
  return year ? words(year.state) + (year.provisional ? ", provisional and not fitted" : "") : "No record";
}

/** @param {AnnualCatch[]} landings */
export function landingsFigure(landings) {
  const years = yearSpan(landings);
  const rows = years.map((year) => landings.find((it) => it.year === year));
  const marks = CATCH_MARKS.filter((mark) => rows.some(mark.applies));
  const provisional = { color: PALE, borderColor: BLUE, borderType: [3, 2], borderWidth: 1 };
  /** @param {string} color @param {(year: AnnualCatch) => number | null} part */
  const bars = (color, part) => ({
    type: "bar",
    stack: "catch",
    color,
    barCategoryGap: "20%",
    barMaxWidth: 40,
    data: rows.map((it) => ({ value: it ? part(it) : null, itemStyle: it?.provisional ? provisional : undefined })),
  });
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width, true),
      yAxis: massAxis(landings.map((it) => it.tonnes)),
      series: [
        bars(BLUE, (it) => (it.tonnes == null ? null : it.tonnes - (it.discardedTonnes ?? 0))),
        bars(NARROW_BAND, (it) => it.discardedTonnes),
        ...marks.map((mark) => ({
          type: "scatter",
          symbol: mark.symbol,
          symbolSize: 8,
          symbolKeepAspect: true,
          symbolOffset: [0, -5],
          color: ORANGE,
          itemStyle: { opacity: 1 },
          data: rows.map((it) => (mark.applies(it) ? (it?.tonnes ?? 0) : null)),
        })),
      ],
    }),
    tip: (index) => [`${years[index]}: ${mass(rows[index]?.tonnes)}`, catchState(rows[index])],
  };
  /** @type {[Child, string][]} */
  const keys = [[swatch(BLUE), "Landed"]];
  if (landings.some((it) => it.discardedTonnes)) keys.push([swatch(NARROW_BAND), "Discarded"]);
  if (landings.some((it) => it.provisional)) keys.push([swatch(PALE, BLUE), "Provisional, not fitted"]);
  marks.forEach((mark) => keys.push([h("i", { class: "mark", "aria-hidden": "true" }, mark.key), mark.label]));
  /** @param {number | null} tonnes */
  const exact = (tonnes) => (tonnes == null ? NONE : count(tonnes));
  /** @type {Column<AnnualCatch>[]} */
  const cols = [
    { head: "Year", cell: (it) => it.year },
    { head: "Tonnes", kind: "number", cell: (it) => exact(it.tonnes) },
    { head: "Discarded", kind: "number", cell: (it) => exact(it.discardedTonnes) },
    { head: "State", cell: catchState },
  ];
  return figure("Catch by year", plot, legend(keys), table("Catch by year", cols, [...landings].reverse()));
}

/** @param {MethodResult} fit */
function yearsTable(fit) {
  /** @type {Column<MethodResult["years"][number]>[]} */
  const cols = [
    { head: "Year", cell: (it) => it.year },
    { head: "B/Bmsy (95%)", kind: "number", cell: (it) => withInterval(it.bbmsy, ratio) },
    { head: "F/Fmsy (95%)", kind: "number", cell: (it) => withInterval(it.ffmsy, ratio) },
  ];
  return table(`Estimates of ${fit.method}`, cols, [...fit.years].reverse());
}

/** @returns {[Child, string][]} */
export const bandKeys = (median = "Median") => [
  [swatch(BLUE), median],
  [swatch(NARROW_BAND), "50% interval"],
  [swatch(WIDE_BAND), "95% interval"],
];

/** @param {MethodResult} fit @param {Recipe} recipe */
export function biomassFigure(fit, recipe) {
  const years = yearSpan(fit.years);
  const rows = years.map((year) => fit.years.find((it) => it.year === year)?.bbmsy);
  /** @param {keyof Quantiles} level */
  const highest = (level) => Math.max(...rows.map((q) => q?.[level] ?? 0));
  // The widest band may run off the top, where it would squash the thresholds against the axis.
  const top = Math.ceil(Math.max(2, highest("q75"), Math.min(4, highest("q975"))));
  const markLine = {
    silent: true,
    symbol: "none",
    label: { show: false },
    data: [
      { yAxis: recipe.overfishedBelow, lineStyle: { color: ORANGE, type: "dashed", width: 1.5 } },
      { yAxis: recipe.underfishedAbove, lineStyle: { color: GREY, type: "dotted", width: 1.5 } },
    ],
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
  const keys = legend([
    ...bandKeys(),
    [h("i", { class: "dashed" }), `Overfished under ${recipe.overfishedBelow}`],
    [h("i", { class: "dotted" }), `Underfished over ${recipe.underfishedAbove}`],
  ]);
  return figure(`B/Bmsy by year, from ${fit.method}`, plot, keys, yearsTable(fit));
}

/** @param {number} right @param {number} up */
export const kobeAxes = (right, up) => ({
  grid: { left: 6, right: 18, top: 30, bottom: 24, containLabel: true },
  xAxis: valueAxis("B/Bmsy", undefined, {
    min: 0,
    max: right,
    nameLocation: "middle",
    nameGap: 24,
    nameTextStyle: { color: GREY },
    splitLine: { show: false },
  }),
  yAxis: valueAxis("F/Fmsy", undefined, { min: 0, max: up, splitLine: { show: false } }),
});

/** @param {number} right @param {number} up */
export function kobeQuadrants(right, up) {
  /** @param {number[]} from @param {number[]} to @param {string} color @param {string} name @param {string} position */
  const quadrant = (from, to, color, name, position) => [
    { coord: from, name, itemStyle: { color }, label: { position, color: GREY, fontSize: 11 } },
    { coord: to },
  ];
  return {
    silent: true,
    z: 0,
    data: [
      quadrant([0, 1], [1, up], "#fbe2cf", "Low, overfishing", "insideTopLeft"),
      quadrant([1, 1], [right, up], "#f6f4ec", "Overfishing", "insideTopRight"),
      quadrant([0, 0], [1, 1], "#f6f4ec", "Low biomass", "insideBottomLeft"),
      quadrant([1, 0], [right, 1], "#dcebf6", "", "insideBottomRight"),
    ],
  };
}

/** Null if the method gives no F/Fmsy. @param {MethodResult} fit */
export function kobeFigure(fit) {
  const path = fit.years.flatMap(({ year, bbmsy, ffmsy }) => (ffmsy ? [{ year, b: bbmsy, f: ffmsy }] : []));
  const last = path.at(-1);
  if (!last) return null;
  /** Room for every median, and for the last interval unless it would squash them. @param {"b" | "f"} axis */
  const top = (axis) => Math.ceil(Math.max(2, Math.min(4, last[axis].q975), ...path.map((it) => 1.05 * it[axis].q50)));
  const [right, up] = [top("b"), top("f")];
  /** @param {number[][]} data */
  const whisker = (data) => ({
    type: "line",
    data,
    symbol: "none",
    silent: true,
    color: INK,
    lineStyle: { width: 1, type: "dashed" },
  });
  const data = path.map((it, index) => ({
    value: [it.b.q50, it.f.q50],
    symbolSize: it === last ? 12 : 5,
    itemStyle: it === last ? { color: INK } : undefined,
    label: {
      show: index === 0 || it === last,
      formatter: String(it.year),
      color: INK,
      fontWeight: "bold",
      textBorderColor: "#fff",
      textBorderWidth: 3,
    },
  }));
  /** @type {Plot} */
  const plot = {
    trigger: "item",
    option: () => ({
      ...kobeAxes(right, up),
      series: [
        {
          type: "line",
          data,
          color: BLUE,
          symbol: "circle",
          lineStyle: { width: 1, opacity: 0.6 },
          z: 4,
          markArea: kobeQuadrants(right, up),
        },
        whisker([
          [last.b.q025, last.f.q50],
          [last.b.q975, last.f.q50],
        ]),
        whisker([
          [last.b.q50, last.f.q025],
          [last.b.q50, last.f.q975],
        ]),
      ],
    }),
    tip: (index) => [
      String(path[index]?.year),
      `B/Bmsy ${withInterval(path[index]?.b, ratio)}`,
      `F/Fmsy ${withInterval(path[index]?.f, ratio)}`,
    ],
  };
  const keys = legend([
    [swatch(BLUE), "Each year's medians"],
    [h("i", { class: "dashed ink" }), `95% intervals in ${last.year}`],
  ]);
  return figure(`Kobe plot, from ${fit.method}`, plot, keys, yearsTable(fit));
}

/** @param {StockStatus["series"]} points those of one index */
export function seriesFigure(points) {
  const [label, unit] = CATALOGUE.series[points[0]?.kind ?? ""] ?? ["Value", "any"];
  /** A line joins two observations unless a whole year lies between them. */
  const path = points.flatMap((it, index) =>
    Math.floor(it.year) - Math.floor(points[index - 1]?.year ?? it.year) > 1 ? [undefined, it] : [it],
  );
  const values = points.map((it) => it.value);
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: valueAxis("", String, {
        min: Math.floor(points[0]?.year ?? 0),
        max: Math.floor(points.at(-1)?.year ?? 0) + 1,
        minInterval: 1,
        splitNumber: Math.round(width / 90),
        splitLine: { show: false },
        axisLabel: { formatter: String, color: GREY, hideOverlap: true },
      }),
      yAxis: unit === "tonnes" ? massAxis(values) : valueAxis(label, rounded),
      series: [
        {
          type: "line",
          color: BLUE,
          symbol: "circle",
          symbolSize: 5,
          data: path.map((it, index) => [(it ?? path[index + 1])?.year, it?.value ?? null]),
        },
      ],
    }),
    tip: (index) => [`${(path[index] ?? path[index + 1])?.year}: ${rounded((path[index] ?? path[index + 1])?.value)}`],
  };
  /** @type {Column<StockStatus["series"][number]>[]} */
  const cols = [
    { head: "Year", cell: (it) => it.year },
    { head: "Value", kind: "number", cell: (it) => String(it.value) },
    { head: "CV", kind: "number", cell: (it) => ratio(it.cv) },
  ];
  return figure("Observations by year", plot, null, table("Observations", cols, [...points].reverse()));
}
