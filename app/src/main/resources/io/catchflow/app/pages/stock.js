// The page of one stock.

import { h } from "./dom.js";
import { csv, downloadButton, quantileCells } from "./download.js";
import { historyCards } from "./explanation.js";
import { EVIDENCE, NONE, areaLabel, mass, moment, ratio, rounded, withInterval, words } from "./format.js";
import { headlineFigures } from "./headline.js";
import { outlookCards } from "./outlook.js";
import { forPaper, printButton } from "./paper.js";
import { recordCard } from "./record.js";
import { href } from "./route.js";
import { stockSheet } from "./sheet.js";
import { biomassFigure, kobeFigure, landingsFigure, seriesFigure } from "./stock-plots.js";
import {
  card,
  caution,
  columns,
  emptyPage,
  facts,
  flagList,
  heading,
  intervalBar,
  menu,
  note,
  table,
} from "./widgets.js";

/** @type {View} */
export async function stockView(source, route) {
  const found = await source.stock(route.id);
  if (!found) {
    return emptyPage(
      "No such stock",
      [
        "No stock has the id ",
        h("code", {}, route.id),
        source.live ? ". It will show here if its landings arrive." : ".",
      ],
      h("a", { href: href("stocks") }, "Search the stocks"),
    );
  }
  const stock = found.status;
  const answered = stock.estimates.filter((it) => it.years.length > 0);
  const shown =
    answered.find((it) => it.method === route.query.get("method")) ?? answered.find((it) => it.method === stock.method);
  const area =
    stock.area &&
    h("a", { href: href("", "", { area: stock.area }) }, areaLabel({ area: stock.area, name: stock.areaName }));
  const about = [stock.name && h("bdi", {}, stock.stock), stock.species && h("em", {}, stock.species), area].filter(
    Boolean,
  );
  const content = [
    heading(
      h("bdi", {}, stock.name ?? stock.stock),
      about.map((part, index) => [index > 0 && " · ", part]),
      printButton("Print its sheet"),
      downloads(stock),
    ),
    headlineCard(stock),
    recordCard(stock),
    columns(
      card("Catch", stock.landings.length > 0 ? landingsFigure(stock.landings) : note("The stock has no landings.")),
      shown &&
        card(
          "Biomass",
          answered.length > 1 &&
            h(
              "div",
              { class: "controls corner" },
              menu(
                "Method",
                "method",
                shown.method,
                answered.map((it) => [it.method, it.method + (givesHeadline(it, stock) ? " (headline)" : "")]),
              ),
            ),
          biomassFigure(shown, stock.provenance.recipe),
        ),
      shown && kobeCard(shown),
      seriesCard(stock, route),
    ),
    outlookCards(stock, route),
    stock.estimates.length > 0 && methodsCard(stock),
    historyCards(source, found),
    card(
      "Provenance",
      facts([
        ["Revision", `${stock.revision}, assessed ${moment(stock.provenance.assessedAt)}`],
        ["Input hash", h("code", {}, stock.provenance.inputHash)],
        ["Model hash", h("code", {}, stock.provenance.recipe.model)],
      ]),
    ),
  ];
  return { title: stock.name ?? stock.stock, content: forPaper(content, () => stockSheet(stock)) };
}

/** @param {MethodResult} fit @param {StockStatus} stock */
const givesHeadline = (fit, stock) => fit.method === stock.method && stock.evidence !== "assessment";

/** @param {StockStatus} stock */
function headlineCard(stock) {
  return h(
    "section",
    { class: "card", "data-key": "headline", "aria-label": "Headline" },
    headlineFigures(stock),
    stock.evidence === "catch_only" ? caution(stock.detail) : h("p", {}, stock.detail),
    stock.flags.length > 0 && flagList(stock.flags),
  );
}

/** Never from another method than the biomass beside it, which it would contradict. @param {MethodResult} shown */
function kobeCard(shown) {
  return card("Kobe plot", kobeFigure(shown) ?? note(`${shown.method} gives no F/Fmsy.`));
}

/** @param {StockStatus} stock @param {Route} route */
function seriesCard(stock, route) {
  const twice = new Set(
    stock.series
      .filter((a) => stock.series.some((b) => a.index === b.index && a.kind !== b.kind))
      .map((it) => it.index),
  );
  /** An assessment gives several kinds under one name. @param {StockStatus["series"][number]} it */
  const nameOf = (it) => (twice.has(it.index) ? `${it.index}: ${CATALOGUE.series[it.kind]?.[0] ?? it.kind}` : it.index);
  /** @param {string | undefined} name */
  const named = (name) => stock.series.filter((it) => nameOf(it) === name);
  const names = [...new Set(stock.series.map(nameOf))].sort((a, b) => named(b).length - named(a).length);
  const name = names.find((it) => it === route.query.get("series")) ?? names[0];
  const points = named(name);
  return (
    name != null &&
    card(
      "Evidence",
      h(
        "div",
        { class: "controls corner" },
        menu(
          "Series",
          "series",
          name,
          names.map((it) => [it, it]),
        ),
      ),
      seriesFigure(points),
      points.some((it) => it.superseded) && note("A newer series has taken the place of some or all of these values."),
    )
  );
}

/** @param {StockStatus} stock */
function methodsCard(stock) {
  /** @type {Column<MethodResult>[]} */
  const cols = [
    {
      head: "Method",
      kind: "tight",
      cell: (it) => [
        it.method,
        h("small", {}, it.reason ? words(it.reason) : givesHeadline(it, stock) && "The headline"),
      ],
    },
    { head: "Evidence", kind: "optional", cell: (it) => EVIDENCE[it.evidence] ?? NONE },
    { head: "B/Bmsy (95%)", kind: "number", cell: (it) => withInterval(it.years.at(-1)?.bbmsy, ratio) },
    { head: "From 0 to 3", kind: "bar optional", cell: (it) => intervalBar(it.years.at(-1)?.bbmsy) },
    { head: "F/Fmsy (95%)", kind: "number", cell: (it) => withInterval(it.years.at(-1)?.ffmsy, ratio) },
    { head: "MSY (95%)", kind: "number", cell: (it) => withInterval(it.parameters.msy, mass) },
  ];
  return card(
    "Methods side by side",
    table("Methods", cols, stock.estimates),
    stock.estimates.some((it) => it.method !== "ensemble" && !it.reason) &&
      note(
        "On assessed stocks the intervals of cmsy, comsir, sscom and bayes-pella prove too narrow. A narrower interval here is not a better one.",
      ),
    stock.estimates.map((fit) =>
      h(
        "details",
        { "data-key": fit.method },
        h("summary", {}, `${fit.method}: ${fit.reason ? "why it gave no estimate" : "assumptions and flags"}`),
        fit.detail && h("p", {}, fit.detail),
        fit.flags.length > 0 && flagList(fit.flags),
        facts([
          ...fit.priors.map(
            (it) =>
              /** @type {[string, Child]} */ ([
                `Prior on ${it.name}`,
                `${rounded(it.min)} to ${rounded(it.max)}, ${it.distribution} (${it.source})`,
              ]),
          ),
          ["Version and seed", `${fit.version}, ${fit.seed}`],
        ]),
      ),
    ),
  );
}

/** @param {StockStatus} stock */
function downloads(stock) {
  const landings = () =>
    csv(
      "stock,year,tonnes,state,provisional,discarded_tonnes",
      stock.landings.map((it) => [stock.stock, it.year, it.tonnes, it.state, it.provisional, it.discardedTonnes]),
    );
  const estimates = () =>
    csv(
      "stock,method,quantity,year,q025,q25,q50,q75,q975",
      stock.estimates.flatMap(({ method, years, parameters }) => [
        ...years.map((it) => [stock.stock, method, "bbmsy", it.year, ...quantileCells(it.bbmsy)]),
        ...years
          .filter((it) => it.ffmsy)
          .map((it) => [stock.stock, method, "ffmsy", it.year, ...quantileCells(it.ffmsy)]),
        ...Object.entries(parameters).map(([name, q]) => [stock.stock, method, name, null, ...quantileCells(q)]),
      ]),
    );
  return [
    downloadButton("Landings CSV", `${stock.stock}-landings.csv`, landings),
    downloadButton("Estimates CSV", `${stock.stock}-estimates.csv`, estimates),
    downloadButton("JSON", `${stock.stock}.json`, () => JSON.stringify(stock, null, 2)),
  ];
}
