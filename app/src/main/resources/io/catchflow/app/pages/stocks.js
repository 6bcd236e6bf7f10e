// The table of stocks. It draws one page of rows, however many stocks there are.

import { h } from "./dom.js";
import { csv, downloadButton, quantileCells } from "./download.js";
import { CLASSES, EVIDENCE, NONE, byText, count, counted, interval, mass, percent, ratio, words } from "./format.js";
import { areaMenu, areaOf } from "./overview.js";
import { href, hrefWith } from "./route.js";
import { badge, heading, intervalBar, menu, noStocksYet, note, pagedTable, stockLink } from "./widgets.js";

/** @typedef {Column<Brief> & { sort?: string, by?: (stock: Brief) => string | number | null | undefined }} StockColumn */

/** @type {StockColumn[]} */
export const STOCK_COLUMNS = [
  {
    head: "Stock",
    kind: "id",
    sort: "stock",
    by: (it) => it.stock,
    cell: (it) => [stockLink(it.stock), h("small", {}, it.name ?? it.species)],
  },
  { head: "Area", kind: "optional", sort: "area", by: (it) => it.area, cell: (it) => it.area ?? NONE },
  { head: "Year", kind: "optional", sort: "year", by: (it) => it.year, cell: (it) => it.year ?? NONE },
  { head: "Catch", kind: "number optional", sort: "catch", by: (it) => it.tonnes, cell: (it) => mass(it.tonnes) },
  { head: "Class", cell: (it) => [badge(it.status), it.reason && h("small", {}, words(it.reason))] },
  {
    head: "B/Bmsy",
    kind: "number",
    sort: "bbmsy",
    by: (it) => it.bbmsy?.q50,
    cell: (it) => [ratio(it.bbmsy?.q50), it.bbmsy && h("small", {}, interval(it.bbmsy, ratio))],
  },
  { head: "From 0 to 3", kind: "bar optional screen", cell: (it) => intervalBar(it.bbmsy) },
  {
    head: "P(overfished)",
    kind: "number optional",
    sort: "overfished",
    by: (it) => it.probabilities?.overfished,
    cell: (it) => percent(it.probabilities?.overfished),
  },
  {
    head: "Evidence",
    kind: "optional",
    sort: "evidence",
    by: (it) => EVIDENCE[it.evidence],
    cell: (it) => [
      EVIDENCE[it.evidence] ?? NONE,
      it.flagCodes.length > 0 && h("small", {}, counted(it.flagCodes.length, "flag")),
    ],
  },
];

/** Without case or accents. @param {string} text */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @type {WeakMap<Brief, string>} */
const searchTexts = new WeakMap();

/** @param {Brief} stock @param {string[]} terms */
function mentions(stock, terms) {
  const text = searchTexts.get(stock) ?? searchable([stock.stock, stock.name, stock.species].join("\n"));
  searchTexts.set(stock, text);
  return terms.every((term) => text.includes(term));
}

/** Stocks without the figure come last in either direction. @param {Brief[]} stocks @param {string} order a column's name, after a - if descending */
export function sortedStocks(stocks, order) {
  const by = STOCK_COLUMNS.find((col) => col.sort === order.replace(/^-/, ""))?.by ?? ((it) => it.stock);
  const sign = order.startsWith("-") ? -1 : 1;
  return [...stocks].sort((one, other) => {
    const [a, b] = [by(one), by(other)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : byText(String(a), String(b)));
  });
}

/** @param {StockColumn} col @param {string} order @returns {Column<Brief>} */
function withSortLink(col, order) {
  if (!col.sort) return col;
  const sorted = order === col.sort ? "ascending" : order === `-${col.sort}` ? "descending" : undefined;
  const next = sorted === "ascending" || (!sorted && col.kind?.includes("number")) ? `-${col.sort}` : col.sort;
  return { ...col, sorted, head: h("a", { href: hrefWith({ sort: next }) }, col.head) };
}

/** @param {Brief[]} stocks */
function stocksCsv(stocks) {
  return csv(
    "stock,name,species,area,year,method,evidence,status,q025,q25,q50,q75,q975,p_overfished,reason,flags",
    stocks.map((it) => [
      it.stock,
      it.name,
      it.species,
      it.area,
      it.year,
      it.method,
      it.evidence,
      it.status,
      ...quantileCells(it.bbmsy),
      it.probabilities?.overfished,
      it.reason,
      it.flagCodes.join(" "),
    ]),
  );
}

/** @type {View} */
export async function stocksView(source, route) {
  const [all, areas] = await Promise.all([source.stocks(), source.areas()]);
  if (all.length === 0) return noStocksYet(source);
  const [q = "", area = "", status = "", evidence = "", flag = "", reason = ""] = [
    "q",
    "area",
    "status",
    "evidence",
    "flag",
    "reason",
  ].map((name) => route.query.get(name) ?? "");
  const order = route.query.get("sort") ?? "-catch";
  const terms = searchable(q).split(/\s+/).filter(Boolean);
  const chosen = sortedStocks(
    all.filter(
      (it) =>
        (!area || areaOf(it) === area) &&
        (!status || it.status === status) &&
        (!evidence || it.evidence === evidence) &&
        (!flag || it.flagCodes.includes(flag)) &&
        (!reason || it.reason === reason) &&
        (terms.length === 0 || mentions(it, terms)),
    ),
    order,
  );
  const flags = [...new Set(all.flatMap((it) => it.flagCodes))].sort().map((code) => [code, words(code)]);
  return {
    title: "Stocks",
    content: [
      heading(
        "Stocks",
        h(
          "span",
          { role: "status" },
          chosen.length === all.length
            ? counted(all.length, "stock")
            : `${count(chosen.length)} of ${counted(all.length, "stock")}`,
        ),
        downloadButton("Download as CSV", "stocks.csv", () => stocksCsv(chosen)),
      ),
      h(
        "section",
        { class: "card" },
        h(
          "div",
          { class: "controls filters", role: "search", "data-key": "filters" },
          h(
            "label",
            { class: "search" },
            h("span", {}, "Search"),
            h("input", {
              type: "search",
              name: "q",
              value: q,
              placeholder: "Id, name or species",
              autocomplete: "off",
            }),
          ),
          areaMenu(areas, area),
          menu("Class", "status", status, [
            ["", "All classes"],
            ...CLASSES.map((it) => [it.id, it.label]),
            ["unassessed", "Unassessed"],
          ]),
          menu("Evidence", "evidence", evidence, [["", "Any evidence"], ...Object.entries(EVIDENCE)]),
          menu("Flag", "flag", flag, [["", "Any or none"], ...flags]),
          reason &&
            menu("Reason", "reason", reason, [
              ["", "Any"],
              [reason, words(reason)],
            ]),
        ),
        chosen.length > 0
          ? [
              pagedTable(
                "Stocks",
                STOCK_COLUMNS.map((col) => withSortLink(col, order)),
                chosen,
                route,
              ),
              note(
                "B/Bmsy is the median, over its 95% interval. The class is the median's, so read the interval first.",
              ),
            ]
          : note("No stock matches. ", h("a", { href: href("stocks") }, "Show them all")),
      ),
    ],
  };
}
