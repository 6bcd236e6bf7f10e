// The first page: shares by class, over time and by area.

import { changeColumns, changedShares, changesIn, knownChanges, sharesIn, sinceSummary } from "./changes.js";
import { h } from "./dom.js";
import { driverCards } from "./drivers.js";
import { areaEcosystem, ecosystemTable, ecosystemsIn, ratioMap } from "./ecosystems.js";
import { CLASSES, SCREENING, areaLabel, count, counted, mass, percent } from "./format.js";
import { withHandout } from "./handout.js";
import { areaMap } from "./map.js";
import { recipeOf } from "./methods.js";
import { printButton } from "./paper.js";
import { REJECTED_COLUMNS, rejectedAbout, rejectedIn } from "./rejected.js";
import { href, hrefWith } from "./route.js";
import { areaMenu, scopeOf, stocksInYear, yearMenu, yearNote } from "./scope.js";
import { assessedIn, overfishedRange, pooled, settledYear, sharesOverTime } from "./shares.js";
import { STOCK_COLUMNS, sortedStocks } from "./stocks.js";
import {
  card,
  caution,
  classLegend,
  halves,
  heading,
  menu,
  noStocksYet,
  note,
  shareBar,
  table,
  tile,
} from "./widgets.js";

const SOME_ROWS = 6;
const PRINTED_STOCKS = 100;
const YEARS_LOOKED_BACK = 10;

/** @type {View} */
export async function overview(source, route) {
  const scope = await scopeOf(source, route);
  if (scope.everyStock.length === 0) return noStocksYet(source);
  const years = pooled(scope.areas);
  const settled = settledYear(years);
  const shown = scope.year ? years.find((it) => it.year === scope.year) : settled;
  const [stocks, ecosystems, boundaries, changes, rejected, recipe] = await Promise.all([
    shown ? stocksInYear(source, scope.stocks, shown.year) : [],
    ecosystemsIn(source, scope),
    source.boundaries(),
    knownChanges(source),
    source.rejected(),
    recipeOf(source),
  ]);
  const first = years.find((it) => it.byCount)?.year ?? Infinity;
  const history = years.filter((it) => it.year >= first && it.year <= (shown?.year ?? 0));
  const lines = rejectedIn(rejected.lines, scope);
  const chosen = { area: scope.area, year: shown?.year ?? null };
  /** @type {Handout} */
  const handout = {
    heading: overviewHeading(source, scope, years),
    title: "Status of fish stocks",
    scope: [scope.label, shown?.year].filter(Boolean).join(", "),
    summary: shown ? summaryInWords(shown, years) : [],
    stocks,
    recipe,
    rejected: rejectedAbout(rejected.lines, stocks),
    chosen,
  };
  const content = [
    shown
      ? summary(shown)
      : note(
          scope.year
            ? `No stock counts in ${scope.year}.`
            : "There are no shares yet. They follow a few seconds after a stock has landings.",
        ),
    evidenceCaution(stocks, chosen),
    shown && mapCard(scope, shown.year, ecosystems, boundaries, route),
    history.length > 0 &&
      halves(
        card("Share of assessed stocks", sharesOverTime(history, "byCount")),
        card("Share of their landings", sharesOverTime(history, "byLandings")),
      ),
    shown && !scope.area && byArea(scope.areas, shown.year),
    shown && driverCards(stocks, shown.year),
    scope.area && areaEcosystem(ecosystems[0]),
    // The changes are those of each stock's newest status.
    (shown?.year ?? 0) >= (settled?.year ?? 0) && recentChanges(source, changesIn(changes, scope), scope),
    lines.length > 0 && rejectedCard(lines, scope.area ? lines.length : rejected.count, scope.area),
  ];
  return {
    title: scope.area ? scope.label : "Status of stocks",
    content: withHandout(source, handout, content, () => [
      shown && printedStocks(stocks, shown.year),
      !scope.area && ecosystems.length > 0 && card("Ecosystems", ecosystemTable("Ecosystems", ecosystems)),
    ]),
  };
}

/** @param {Source} source @param {Scope} scope @param {AreaYear[]} years */
function overviewHeading(source, scope, years) {
  const { area } = scope;
  return heading(
    area ? scope.label : "Status of stocks",
    [
      h("a", { href: href("stocks", "", { area }) }, counted(scope.stocks.length, "stock")),
      !area && ` in ${counted(scope.areas.length, "area")}`,
      years.length > 0 && `, with landings from ${years[0]?.year} to ${years.at(-1)?.year}`,
    ],
    areaMenu(scope),
    yearMenu(scope, `Latest (${settledYear(years)?.year ?? "none"})`),
    printButton("Print the report"),
    area && h("a", { class: "button", href: href("sheets", "", { area }) }, "Stock sheets"),
    source.live && h("a", { class: "button", href: "report.html", download: "report.html" }, "Download the report"),
  );
}

/** @param {AreaYear} year @param {AreaYear[]} years */
function summaryInWords(year, years) {
  const earlier = years.find((it) => it.year === year.year - YEARS_LOOKED_BACK && it.byCount);
  const range = overfishedRange(year);
  return [
    !!year.byCount &&
      `In ${year.year}, an estimated ${percent(year.byCount.overfished)} of the ${counted(assessedIn(year), "assessed stock")} were overfished: well below the size at which they yield the most. ` +
        (range
          ? `The true share probably lies in the range ${range}. `
          : "The table by area says how uncertain each area's share is. ") +
        (year.byLandings
          ? `Overfished stocks gave ${percent(year.byLandings.overfished)} of the assessed stocks' landings.`
          : ""),
    !!earlier &&
      `In ${earlier.year} the share was ${percent(earlier.byCount?.overfished)}, of ${counted(assessedIn(earlier), "assessed stock")}.`,
    year.unassessed > 0 &&
      `The shares leave out ${counted(year.unassessed, "stock")} with too little data for a status.`,
  ];
}

/** @param {Scope} scope @param {number} year @param {EcosystemYear[]} ecosystems @param {Boundaries} boundaries @param {Route} route */
function mapCard(scope, year, ecosystems, boundaries, route) {
  if (scope.area && !Object.hasOwn(boundaries, scope.area)) return null;
  const marks = scope.areas.map((area) => {
    const row = area.years.find((it) => it.year === year);
    const range = row && overfishedRange(row);
    return {
      area: area.area,
      label: areaLabel(area),
      value: row?.byCount?.overfished,
      detail: range ? `${percent(row.byCount?.overfished)} overfished (${range})` : "no assessed stock",
      link: hrefWith({ area: area.area }),
    };
  });
  const shares = areaMap("Map of the share overfished", marks, boundaries, [0.2, 0.35, 0.5, 0.65]);
  const ratios = ratioMap(ecosystems, boundaries);
  const ofRatios = ratios && route.query.get("map") === "limit";
  const choices = [
    ["", "Share overfished"],
    ["limit", "Catch against the limit"],
  ];
  return (
    shares &&
    card(
      "Map",
      ratios && h("div", { class: "controls corner screen" }, menu("Show", "map", ofRatios ? "limit" : "", choices)),
      ofRatios ? ratios : [note(`The share of each area's assessed stocks that were overfished in ${year}.`), shares],
    )
  );
}

/** @param {Brief[]} stocks @param {number} year */
const printedStocks = (stocks, year) =>
  card(
    `Stocks, ${year}`,
    table("Stocks", STOCK_COLUMNS, sortedStocks(stocks, "-catch").slice(0, PRINTED_STOCKS)),
    note(
      stocks.length > PRINTED_STOCKS &&
        `These are the ${PRINTED_STOCKS} with the largest catch, of ${count(stocks.length)}. `,
      yearNote(year),
    ),
  );

/** It is for whoever mends the input, and stays off paper. @param {RejectedLine[]} lines @param {number} total @param {string} area */
const rejectedCard = (lines, total, area) =>
  h(
    "div",
    { class: "screen", "data-key": "rejected" },
    card(
      "Rejected input",
      table("Rejected input", REJECTED_COLUMNS, lines.slice(0, SOME_ROWS)),
      note(h("a", { href: href("rejected", "", { area }) }, `All rejected input (${count(total)})`)),
    ),
  );

/** @param {AreaYear} year */
function summary(year) {
  const unassessedCatch = year.recentTonnes ? 1 - (year.assessedTonnes ?? 0) / year.recentTonnes : null;
  return h(
    "div",
    { class: "tiles", "data-key": "tiles" },
    CLASSES.map((it) =>
      tile(
        it.label,
        percent(year.byCount?.[it.share]),
        `of ${counted(assessedIn(year), "assessed stock")} in ${year.year}, and ${percent(year.byLandings?.[it.share])} of their landings` +
          (it.id === "overfished" && overfishedRange(year) ? `. 95% interval by count: ${overfishedRange(year)}` : ""),
        it.id,
      ),
    ),
    tile(
      "Unassessed",
      count(year.unassessed),
      `of ${counted(year.stocks, "stock")} in ${year.year}, with ${percent(unassessedCatch)} of all landings`,
      "unassessed",
    ),
  );
}

/** @param {Brief[]} stocks @param {Handout["chosen"]} chosen */
function evidenceCaution(stocks, chosen) {
  const assessed = stocks.filter((it) => it.probabilities).length;
  const catchOnly = stocks.filter((it) => it.evidence === "catch_only").length;
  return (
    catchOnly > 0 &&
    caution(
      h(
        "strong",
        {},
        catchOnly === assessed
          ? "Every estimate rests on catch alone. "
          : `${count(catchOnly)} of ${counted(assessed, "estimate")} ${catchOnly === 1 ? "rests" : "rest"} on catch alone. `,
      ),
      `${SCREENING} Shares are means of probabilities, so an uncertain stock counts a little in each class. `,
      h("a", { class: "screen", href: href("methods", "", chosen) }, "Methods and caveats"),
    )
  );
}

/** @param {AreaSummary[]} areas @param {number} year */
function byArea(areas, year) {
  const rows = areas.flatMap((area) => area.years.filter((it) => it.year === year).map((it) => ({ ...area, ...it })));
  /** @type {Column<AreaSummary & AreaYear>[]} */
  const cols = [
    { head: "Area", kind: "id", cell: (it) => h("a", { href: hrefWith({ area: it.area }) }, areaLabel(it)) },
    { head: "Assessed", kind: "number", cell: (it) => `${count(assessedIn(it))} of ${count(it.stocks)}` },
    {
      head: "By count",
      kind: "bar",
      cell: (it) => [
        shareBar(it.byCount),
        overfishedRange(it) && h("small", { class: "phone" }, `▼ ${overfishedRange(it)}`),
      ],
    },
    { head: "Overfished (95%)", kind: "number optional", cell: (it) => overfishedRange(it) },
    { head: "By landings", kind: "bar optional", cell: (it) => shareBar(it.byLandings) },
    { head: "Catch", kind: "number optional", cell: (it) => mass(it.recentTonnes) },
  ];
  const absent = areas.length - rows.length;
  return card(
    `By area, ${year}`,
    table("Shares by area", cols, rows),
    classLegend(),
    note(
      `Catch is the mean of ${year - 2} to ${year}.`,
      absent > 0 && ` Left out: ${counted(absent, "area")} without landings in ${year}.`,
    ),
  );
}

/** @param {Source} source @param {Change[]} changes @param {Scope} scope */
function recentChanges(source, changes, scope) {
  return (
    (changes.length > 0 || !!source.since) &&
    card(
      source.since ? `Since ${source.since.name}` : "Recent changes",
      source.since && h("p", {}, sinceSummary(source.since, scope)),
      scope.area && changedShares(sharesIn(source, scope)),
      changes.length > 0 && table("Recent changes", changeColumns(source), changes.slice(0, SOME_ROWS)),
      note(h("a", { class: "screen", href: href("changes", "", { area: scope.area }) }, "All changes")),
    )
  );
}
