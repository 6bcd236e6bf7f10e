// Adds areas' shares together, and plots them over time.

import { INK, curve, figure, valueAxis, yearAxis, yearSpan } from "./charts.js";
import { h } from "./dom.js";
import { CLASSES, count, counted, percent } from "./format.js";
import { legend, swatch, table } from "./widgets.js";

/** @param {AreaYear} year */
export const assessedIn = (year) => year.stocks - year.unassessed;

/** The 95% interval of an area's share overfished. Areas taken together have none. @param {AreaYear} year */
export const overfishedRange = (year) =>
  year.overfishedQ025 == null ? null : `${percent(year.overfishedQ025)} to ${percent(year.overfishedQ975)}`;

/** The areas as one, by ascending year. @param {AreaSummary[]} areas @returns {AreaYear[]} */
export function pooled(areas) {
  const all = areas.flatMap((area) => area.years);
  return [...new Set(all.map((it) => it.year))]
    .sort((a, b) => a - b)
    .map((year) =>
      pool(
        all.filter((it) => it.year === year),
        year,
      ),
    );
}

/** @param {AreaYear[]} parts @param {number} year @returns {AreaYear} */
function pool(parts, year) {
  /** @param {(part: AreaYear) => number | null} of */
  const sum = (of) => parts.reduce((total, part) => total + (of(part) ?? 0), 0);
  /** @param {"byCount" | "byLandings"} kind @param {(part: AreaYear) => number} weight */
  const mean = (kind, weight) => {
    /** @param {keyof Shares} share */
    const of = (share) => sum((part) => weight(part) * (part[kind]?.[share] ?? 0)) / sum(weight);
    return sum(weight) > 0
      ? {
          overfished: of("overfished"),
          maximallySustainablyFished: of("maximallySustainablyFished"),
          underfished: of("underfished"),
        }
      : null;
  };
  if (parts.length === 1 && parts[0]) return parts[0];
  const weighed = parts.every((part) => part.assessedTonnes != null);
  return {
    year,
    stocks: sum((part) => part.stocks),
    unassessed: sum((part) => part.unassessed),
    byCount: mean("byCount", assessedIn),
    byLandings: weighed ? mean("byLandings", (part) => part.assessedTonnes ?? 0) : null,
    recentTonnes: weighed ? sum((part) => part.recentTonnes) : null,
    assessedTonnes: weighed ? sum((part) => part.assessedTonnes) : null,
  };
}

/**
 * The newest year with at least half as many assessed stocks as the best of the five before it,
 * since the first few stocks of a year say little of the rest.
 * @param {AreaYear[]} years
 */
export function settledYear(years) {
  const settled = years.filter((it, index) => {
    const usual = Math.max(1, ...years.slice(Math.max(0, index - 5), index).map(assessedIn));
    return 2 * assessedIn(it) >= usual;
  });
  return settled.at(-1) ?? years.at(-1);
}

/** @param {AreaYear[]} known @param {"byCount" | "byLandings"} kind */
export function sharesOverTime(known, kind) {
  const years = yearSpan(known);
  const rows = years.map((year) => known.find((it) => it.year === year));
  const ranged = kind === "byCount" && known.every((it) => !it.byCount || overfishedRange(it));
  const ends = ranged ? [rows.map((it) => it?.overfishedQ025), rows.map((it) => it?.overfishedQ975)] : [];
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      grid: { left: 6, right: 18, top: 10, bottom: 6, containLabel: true },
      xAxis: yearAxis(years, width, true),
      yAxis: valueAxis("", percent, { max: 1, interval: 0.25 }),
      series: [
        ...CLASSES.map((it) => ({
          type: "bar",
          stack: "all",
          barCategoryGap: "12%",
          color: it.colour,
          data: rows.map((row) => row?.[kind]?.[it.share] ?? null),
        })),
        ...ends.flatMap((end) => [
          curve(end, "#fff", { lineStyle: { width: 3 } }),
          curve(end, INK, { lineStyle: { width: 1.5, type: "dashed" } }),
        ]),
      ],
    }),
    tip: (index) => {
      const row = rows[index];
      return [
        `${years[index]}: ${counted(row ? assessedIn(row) : 0, "assessed stock")}`,
        ...CLASSES.map((it) => `${it.label}: ${percent(row?.[kind]?.[it.share])}`),
      ];
    },
  };
  /** @type {Column<AreaYear>[]} */
  const cols = [
    { head: "Year", cell: (row) => row.year },
    { head: "Assessed", kind: "number", cell: (row) => count(assessedIn(row)) },
    ...CLASSES.map((it) => ({
      head: it.label,
      kind: "number",
      cell: (/** @type {AreaYear} */ row) => percent(row[kind]?.[it.share]),
    })),
  ];
  const label = `Shares of the classes by ${kind === "byCount" ? "count" : "landings"}, by year`;
  /** @type {[Child, string][]} */
  const keys = CLASSES.map((it) => [swatch(it.colour), it.label]);
  if (ranged) {
    keys.push([h("i", { class: "dashed ink" }), "95% interval of the share overfished"]);
    cols.push({ head: "Overfished (95%)", kind: "number", cell: overfishedRange });
  }
  return figure(label, plot, legend(keys), table(label, cols, [...known].reverse()));
}
