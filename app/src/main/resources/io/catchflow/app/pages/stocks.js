// The table of stocks. It draws one page of rows, however many stocks there are.

import { h } from "./dom.js";
import { csv, downloadButton, quantileCells } from "./download.js";
import {
  CLASSES,
  EVIDENCE,
  NONE,
  byText,
  count,
  counted,
  interval,
  mass,
  percent,
  ratio,
  searchFor,
  words,
} from "./format.js";
import { printButton } from "./paper.js";
import { href, hrefWith } from "./route.js";
import { areaMenu, scopeOf, stocksInScope, yearMenu, yearNote } from "./scope.js";
import {
  badge,
  filters,
  heading,
  intervalBar,
  menu,
  noStocksYet,
  note,
  pagedTable,
  searchBox,
  stockLink,
} from "./widgets.js";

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
  {
    head: "Class",
    cell: (it) => [
      badge(it.status),
      it.reason && h("small", {}, words(it.reason)),
      h("small", { class: "phone" }, [it.year, EVIDENCE[it.evidence]?.toLowerCase()].filter(Boolean).join(", ")),
    ],
  },
  {
    head: "B/Bmsy",
    kind: "number",
    sort: "bbmsy",
    by: (it) => it.bbmsy?.q50,
    cell: (it) => [
      ratio(it.bbmsy?.q50),
      it.bbmsy && it.bbmsy.q025 < it.bbmsy.q975 && h("small", {}, interval(it.bbmsy, ratio)),
    ],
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

/** A chosen year has no quartiles. @param {Brief[]} stocks @param {number | null} year */
export function stocksCsv(stocks, year) {
  return csv(
    "stock,name,species,area,year,method,evidence,status,q025,q25,q50,q75,q975,p_overfished,reason,flags,tonnes",
    stocks.map((it) => [
      it.stock,
      it.name,
      it.species,
      it.area,
      it.year,
      it.method,
      it.evidence,
      it.status,
      ...quantileCells(it.bbmsy).map((cell, level) => (year && level % 2 ? null : cell)),
      it.probabilities?.overfished,
      it.reason,
      it.flagCodes.join(" "),
      it.tonnes,
    ]),
  );
}

/** @type {View} */
export async function stocksView(source, route) {
  const scope = await scopeOf(source, route);
  const all = scope.everyStock;
  if (all.length === 0) return noStocksYet(source);
  const [q = "", status = "", evidence = "", flag = "", reason = ""] = [
    "q",
    "status",
    "evidence",
    "flag",
    "reason",
  ].map((name) => route.query.get(name) ?? "");
  const order = route.query.get("sort") ?? "-catch";
  const matches = searchFor(q);
  const chosen = sortedStocks(
    (await stocksInScope(source, scope)).filter(
      (it) =>
        (!status || it.status === status) &&
        (!evidence || it.evidence === evidence) &&
        (!flag || it.flagCodes.includes(flag)) &&
        (!reason || it.reason === reason) &&
        matches([it.stock, it.name, it.species]),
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
        downloadButton("Download as CSV", "stocks.csv", () => stocksCsv(chosen, scope.year)),
        printButton("Print"),
      ),
      h(
        "section",
        { class: "card" },
        filters(
          searchBox(q, "Id, name or species"),
          areaMenu(scope),
          yearMenu(scope),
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
                "B/Bmsy is the median, over its 95% interval. The class is the median's, so read the interval first. ",
                scope.year && yearNote(scope.year),
              ),
            ]
          : note("No stock matches. ", h("a", { href: href("stocks") }, "Show them all")),
      ),
    ],
  };
}
