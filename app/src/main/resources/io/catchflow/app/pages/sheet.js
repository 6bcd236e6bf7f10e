// A stock on one page of paper, and the sheets of a whole list or area.

import { h } from "./dom.js";
import { areaLabel, byText, counted, words } from "./format.js";
import { termsWhere } from "./glossary.js";
import { headlineFigures } from "./headline.js";
import { adviceOnSheet } from "./outlook.js";
import { printButton } from "./paper.js";
import { recordBesideEstimate } from "./record.js";
import { href } from "./route.js";
import { scopeOf } from "./scope.js";
import { biomassFigure, kobeFigure, landingsFigure } from "./stock-plots.js";
import { caution, emptyPage, flagList, heading, note } from "./widgets.js";

const MOST_SHEETS = 500;
const SHEET_TERMS = ["MSY", "B/Bmsy", "F/Fmsy", "Median and 95% interval"];

/** What fits of the flags' messages, and of any other text whose length the input decides. */
const [FLAG_CHARACTERS, DETAIL_CHARACTERS, TEXT_CHARACTERS] = [450, 620, 110];

/** @param {string} text */
const shortened = (text, most = TEXT_CHARACTERS) => (text.length > most ? `${text.slice(0, most)}…` : text);

/** @param {string} title @param {Child} content */
const panel = (title, content) => content && h("section", {}, h("h3", {}, title), content);

/** @param {Flag[]} flags */
function flagsOnSheet(flags) {
  let length = 0;
  const whole = flags.filter((it) => (length += 40 + it.message.length) <= FLAG_CHARACTERS);
  const others = flags.slice(whole.length).map((it) => words(it.code).toLowerCase());
  return [
    whole.length > 0 && flagList(whole),
    others.length > 0 && note(`Flags that the stock's page explains: ${others.join(", ")}.`),
  ];
}

/** @param {StockStatus} stock */
function dataHeld({ landings, series, assessments }) {
  const names = [...new Set(series.filter((it) => !it.superseded).map((it) => it.index))];
  return [
    landings.length > 0 ? `Catch from ${landings[0]?.year} to ${landings.at(-1)?.year}.` : "No catch.",
    names.length > 0 ? `Series: ${shortened(names.join(", "))}.` : "No survey or other series.",
    assessments.length === 0 && "No assessment of record.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {StockStatus} stock */
export function stockSheet(stock) {
  const fit = stock.estimates.find((it) => it.method === stock.method && it.years.length > 0);
  const about = [stock.stock, stock.species, stock.area && areaLabel({ area: stock.area, name: stock.areaName })];
  const whose = stock.evidence === "assessment" ? ", as Catchflow estimates it" : "";
  const record = stock.ofRecord && { ...stock.ofRecord, source: shortened(stock.ofRecord.source), note: null };
  const figures = headlineFigures(stock);
  // Many sheets share a page.
  figures.querySelectorAll("[id]").forEach((it) => it.removeAttribute("id"));
  return h(
    "article",
    { class: "sheet", "data-key": stock.stock },
    h("h2", {}, h("bdi", {}, shortened(stock.name ?? stock.stock))),
    h("p", { class: "muted" }, shortened(about.filter(Boolean).join(" · "))),
    figures,
    stock.evidence === "catch_only" ? caution(stock.detail) : h("p", {}, shortened(stock.detail, DETAIL_CHARACTERS)),
    record && panel("The record beside the estimate", recordBesideEstimate(stock, record)),
    h(
      "div",
      { class: "halves" },
      panel("Catch", stock.landings.length > 0 && landingsFigure(stock.landings)),
      panel(`Biomass${whose}`, fit && biomassFigure(fit, stock.provenance.recipe)),
      panel(`Pressure${whose}`, fit && kobeFigure(fit)),
      panel("Outlook", adviceOnSheet(stock)),
    ),
    panel("Evidence", [h("p", {}, dataHeld(stock)), flagsOnSheet(stock.flags)]),
    h(
      "p",
      { class: "note terms" },
      termsWhere((term) => SHEET_TERMS.includes(term)).map(([term, meaning]) => [
        h("b", {}, `${term}. `),
        meaning,
        " ",
      ]),
    ),
  );
}

/** @type {View} */
export async function sheetsView(source, route) {
  const scope = await scopeOf(source, route);
  const [list, group] = [route.query.get("list"), route.query.get("group")];
  const chosen = scope.stocks.filter(
    (stock) => !list || stock.lists.some((it) => it.list === list && (!group || it.group === group)),
  );
  if (chosen.length === 0) return emptyPage("No stocks to print", h("a", { href: href("lists") }, "See the lists"));
  const ids = [...chosen].sort((a, b) => (b.tonnes ?? 0) - (a.tonnes ?? 0)).map((it) => it.stock);
  const sheets = [];
  for (const id of ids.slice(0, MOST_SHEETS).sort(byText)) {
    const found = await source.stock(id);
    if (found) sheets.push(stockSheet(found.status));
  }
  const title = `Sheets of ${list ? `list ${list}${group ? `, ${group}` : ""}` : scope.area ? scope.label : "all stocks"}`;
  const cut = ids.length > MOST_SHEETS ? ` These have the largest catch of ${counted(ids.length, "stock")}.` : "";
  return {
    title,
    content: [
      h(
        "div",
        { class: "screen" },
        heading(
          title,
          `${counted(sheets.length, "stock")}, each on one page with its latest status.${cut}`,
          printButton("Print them all"),
        ),
      ),
      sheets,
    ],
  };
}
