// The first page: shares by class, over time and by area.

import { REJECTED_COLUMNS, changeColumns, knownChanges, sinceSummary } from "./changes.js";
import { h } from "./dom.js";
import { areaEcosystem } from "./ecosystems.js";
import { CLASSES, SCREENING, areaLabel, byText, count, counted, mass, percent } from "./format.js";
import { href, hrefWith } from "./route.js";
import { assessedIn, overfishedRange, pooled, settledYear, sharesOverTime } from "./shares.js";
import {
  card,
  caution,
  classLegend,
  columns,
  heading,
  menu,
  noStocksYet,
  note,
  shareBar,
  table,
  tile,
} from "./widgets.js";

const SOME_ROWS = 6;

/** @param {Headline} stock */
export const areaOf = (stock) => stock.area ?? "unspecified";

/** @param {AreaSummary[]} areas @param {string} value */
export function areaMenu(areas, value) {
  const options = [...areas].sort((a, b) => byText(a.area, b.area)).map((it) => [it.area, areaLabel(it)]);
  return menu("Area", "area", value, [["", "All areas"], ...options]);
}

/** @type {View} */
export async function overview(source, route) {
  const [allStocks, allAreas, changes, rejected] = await Promise.all([
    source.stocks(),
    source.areas(),
    knownChanges(source),
    source.rejected(),
  ]);
  if (allStocks.length === 0) return noStocksYet(source);
  const area = route.query.get("area") ?? "";
  const areas = allAreas.filter((it) => !area || it.area === area).sort((a, b) => byText(a.area, b.area));
  const stocks = allStocks.filter((it) => !area || areaOf(it) === area);
  const ids = new Set(stocks.map((it) => it.stock));
  const years = pooled(areas);
  const shown = years.find((it) => String(it.year) === route.query.get("year")) ?? settledYear(years);
  const title = area ? areaLabel(areas[0] ?? { area, name: null }) : "Status of stocks";
  const first = years.find((it) => it.byCount)?.year ?? Infinity;
  const history = years.filter((it) => it.year >= first && it.year <= (shown?.year ?? 0));
  return {
    title,
    content: [
      heading(
        title,
        [
          h("a", { href: href("stocks", "", { area }) }, counted(stocks.length, "stock")),
          !area && ` in ${counted(areas.length, "area")}`,
          years.length > 0 && `, with landings from ${years[0]?.year} to ${years.at(-1)?.year}`,
        ],
        areaMenu(allAreas, area),
        shown && menu("Year", "year", shown.year, years.map((it) => [it.year, it.year]).reverse()),
        source.live && h("a", { class: "button", href: "report.html", download: "report.html" }, "Download the report"),
      ),
      shown ? summary(shown) : note("There are no shares yet. They follow a few seconds after a stock has landings."),
      evidenceCaution(stocks),
      history.length > 0 &&
        columns(
          card("Share of assessed stocks", sharesOverTime(history, "byCount")),
          card("Share of their landings", sharesOverTime(history, "byLandings")),
        ),
      shown && !area && byArea(areas, shown.year),
      area && (await areaEcosystem(source, area)),
      recentChanges(
        source,
        changes.filter((it) => !area || ids.has(it.stock)),
        area,
      ),
      rejected.count > 0 &&
        card(
          "Rejected input",
          table("Rejected input", REJECTED_COLUMNS, rejected.lines.slice(0, SOME_ROWS)),
          note(h("a", { href: href("rejected") }, `All rejected input (${count(rejected.count)})`)),
        ),
    ],
  };
}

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

/** @param {Brief[]} stocks */
function evidenceCaution(stocks) {
  const assessed = stocks.filter((it) => it.bbmsy).length;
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
      h("a", { href: href("methods") }, "Methods and caveats"),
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
    { head: "By count", kind: "bar", cell: (it) => shareBar(it.byCount) },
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

/** @param {Source} source @param {Change[]} changes @param {string} area */
function recentChanges(source, changes, area) {
  return (
    (changes.length > 0 || !!source.since) &&
    card(
      source.since ? `Since ${source.since.name}` : "Recent changes",
      source.since && !area && h("p", {}, sinceSummary(source.since)),
      changes.length > 0 && table("Recent changes", changeColumns(source), changes.slice(0, SOME_ROWS)),
      note(h("a", { href: href("changes") }, "All changes")),
    )
  );
}
