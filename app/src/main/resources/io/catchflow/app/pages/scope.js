// The area and the year that the reader has chosen, which every view follows.

import { areaLabel, byText } from "./format.js";
import { stockInYear } from "./packed.js";
import { menu } from "./widgets.js";

/** The choices that each view takes along from another. @type {Record<string, string[]>} */
export const SCOPE_OF_VIEW = {
  "": ["area", "year"],
  stocks: ["area", "year"],
  changes: ["area"],
  rejected: ["area"],
  methods: ["area", "year"],
};

/** @param {Headline} stock */
export const areaOf = (stock) => stock.area ?? "unspecified";

/** Those that count in the year, as they stood then. @param {Source} source @param {Brief[]} stocks @param {number} year */
export async function stocksInYear(source, stocks, year) {
  const all = await source.years();
  return stocks.flatMap((stock) => {
    const years = all.get(stock.stock);
    return (years && stockInYear(stock, years, year)) ?? [];
  });
}

/** @param {Source} source @param {Route} route @returns {Promise<Scope>} */
export async function scopeOf(source, { query }) {
  const [everyStock, unsorted] = await Promise.all([source.stocks(), source.areas()]);
  const everyArea = [...unsorted].sort((a, b) => byText(a.area, b.area));
  const area = query.get("area") ?? "";
  const areas = everyArea.filter((it) => !area || it.area === area);
  const stocks = everyStock.filter((it) => !area || areaOf(it) === area);
  return {
    area,
    year: /^\d{4}$/.test(query.get("year") ?? "") ? Number(query.get("year")) : null,
    label: area ? areaLabel(areas[0] ?? { area, name: null }) : "All areas",
    everyArea,
    areas,
    everyStock,
    stocks,
    ids: new Set(stocks.map((it) => it.stock)),
  };
}

/** Each at its headline, unless a year is chosen. @param {Source} source @param {Scope} scope */
export const stocksInScope = async (source, { stocks, year }) => (year ? stocksInYear(source, stocks, year) : stocks);

/** @param {Scope} scope */
export const areaMenu = ({ area, everyArea }) =>
  menu("Area", "area", area, [["", "All areas"], ...everyArea.map((it) => [it.area, areaLabel(it)])]);

/** @param {Scope} scope @param {string} unchosen what is shown without a year */
export function yearMenu({ year, areas }, unchosen = "Each stock's last") {
  const years = [...new Set(areas.flatMap((area) => area.years.map((it) => it.year)))].sort((a, b) => b - a);
  return menu("Year", "year", year ?? "", [["", unchosen], ...years.map((it) => [it, it])]);
}

/** @param {number} year */
export const yearNote = (year) =>
  `Catch is the mean of ${year - 2} to ${year}. A stock without a status for ${year} keeps that of the earlier year shown. Flags are those of its whole record.`;
