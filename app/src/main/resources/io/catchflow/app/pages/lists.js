// The reference lists, and the page of one: SDG 14.4.1 and what lies behind it.

import { changeColumns, changedShares, knownChanges } from "./changes.js";
import { BLUE, ORANGE, WIDE_BAND, curve, figure, valueAxis, yearAxis, yearSpan } from "./charts.js";
import { h } from "./dom.js";
import { downloadButton } from "./download.js";
import { driverCards, mostAtRisk } from "./drivers.js";
import { CLASSES, NONE, SCREENING, byText, count, counted, mass, percent, ratio } from "./format.js";
import { withHandout } from "./handout.js";
import { recipeOf } from "./methods.js";
import { printButton } from "./paper.js";
import { TIERS } from "./record.js";
import { rejectedAbout } from "./rejected.js";
import { href, hrefWith } from "./route.js";
import { stocksInYear, yearNote } from "./scope.js";
import { STOCK_COLUMNS, stocksCsv } from "./stocks.js";
import {
  badge,
  card,
  caution,
  halves,
  emptyPage,
  heading,
  legend,
  menu,
  note,
  pagedTable,
  stockLink,
  swatch,
  table,
  tile,
} from "./widgets.js";

const BASES = { of_record: "Of record", estimated: "Estimated" };
const LEAST_COVER = 0.6;
const CHANGES_SHOWN = 10;

/** @param {Indicator | undefined} row */
function sustainableRange(row) {
  const [low, high] = [percent(row?.sustainable_q025), percent(row?.sustainable_q975)];
  return low === high ? "" : `${low} to ${high}`;
}

/** @param {Indicator | undefined} row */
const sustainableCell = (row) => [percent(row?.sustainable), h("small", {}, sustainableRange(row))];

/** In percentage points, with its sign. @param {number | null | undefined} change */
const points = (change) =>
  change == null ? NONE : (100 * change).toLocaleString("en", { signDisplay: "exceptZero", maximumFractionDigits: 1 });

/** @param {Indicator[]} rows @param {string} group @param {number | undefined} year @param {string} basis */
const rowOf = (rows, group, year, basis) =>
  rows.find((it) => it.group === group && it.year === year && it.basis === basis);

/** A table of lists or groups, each by its row of record. @param {string} head @param {(row: Indicator) => Child} name @param {Indicator[]} ofRecord @param {Indicator[]} all */
function sharesTable(head, name, ofRecord, all) {
  /** @param {Indicator} row */
  const estimated = (row) =>
    rowOf(
      all.filter((it) => it.list === row.list),
      row.group,
      row.year,
      "estimated",
    );
  /** @type {Column<Indicator>[]} */
  const cols = [
    { head, kind: "id", cell: name },
    { head: "Year", kind: "optional", cell: (it) => it.year },
    { head: "Of record", kind: "number", cell: (it) => `${count(it.known)} of ${count(it.stocks)}` },
    { head: "Sustainable, of record", kind: "number", cell: sustainableCell },
    { head: "Sustainable, estimated", kind: "number", cell: (it) => sustainableCell(estimated(it)) },
    { head: "Of all landings", kind: "number optional", cell: (it) => percent(it.coverage) },
  ];
  return table(head, cols, ofRecord);
}

/** @type {View} */
export async function listsView(source) {
  const rows = (await source.indicators()).filter((it) => it.group === "");
  const newest = new Map(rows.filter((it) => it.basis === "of_record").map((it) => [it.list, it]));
  if (newest.size === 0) {
    return emptyPage(
      "No reference lists",
      "A list fixes the stocks that SDG indicator 14.4.1 counts. It is a file with the columns list and stock, and this proposes one:",
      h("code", {}, "catchflow propose-list landings.csv"),
    );
  }
  /** @param {Indicator} row */
  const link = (row) => h("a", { href: href("lists", row.list) }, h("bdi", {}, row.list));
  return {
    title: "Reference lists",
    content: [
      heading("Reference lists", "The share of each list's stocks that is not overfished: SDG indicator 14.4.1"),
      card("In the newest year", sharesTable("List", link, [...newest.values()], rows)),
    ],
  };
}

/** @type {View} */
export async function listView(source, route) {
  const [indicators, allStocks, changes, recipe, rejected] = await Promise.all([
    source.indicators(),
    source.stocks(),
    knownChanges(source),
    recipeOf(source),
    source.rejected(),
  ]);
  const all = indicators.filter((it) => it.list === route.id);
  const groups = [...new Set(all.map((it) => it.group))].filter(Boolean).sort(byText);
  const group = groups.find((it) => it === route.query.get("group")) ?? "";
  const rows = all.filter((it) => it.group === group);
  const years = yearSpan(rows);
  const year = years.find((it) => String(it) === route.query.get("year")) ?? years.at(-1);
  const [ofRecord, estimated] = Object.keys(BASES).map((basis) => rowOf(rows, group, year, basis));
  if (!ofRecord || !estimated) return emptyPage("No such list", h("a", { href: href("lists") }, "See the lists"));
  const stocks = allStocks.filter((stock) =>
    stock.lists.some((it) => it.list === route.id && (!group || it.group === group)),
  );
  const ids = new Set(stocks.map((it) => it.stock));
  const then = await stocksInYear(source, stocks, ofRecord.year);
  const past = year === years.at(-1) ? null : ofRecord.year;
  /** @type {Handout} */
  const handout = {
    heading: heading(
      ["List ", h("bdi", {}, route.id)],
      "SDG indicator 14.4.1: the share of the listed stocks of known status that is not overfished",
      groups.length > 0 && menu("Group", "group", group, [["", "The whole list"], ...groups.map((it) => [it, it])]),
      menu("Year", "year", ofRecord.year, years.map((it) => [it, it]).reverse()),
      printButton("Print the report"),
      h("a", { class: "button", href: href("sheets", "", { list: route.id, group }) }, "Stock sheets"),
      downloadButton("Download as CSV", `${route.id}.csv`, () => stocksCsv(past ? then : stocks, past)),
    ),
    title: "Fish stocks within sustainable levels",
    scope: `SDG indicator 14.4.1 for the list ${route.id}${group && `, group ${group}`}, ${year}`,
    summary: listInWords(ofRecord, estimated),
    stocks: then,
    recipe,
    rejected: rejectedAbout(rejected.lines, stocks),
    chosen: { area: "", year: ofRecord.year },
  };
  const content = [
    listTiles(ofRecord, estimated),
    then.some((it) => it.evidence === "catch_only") &&
      caution(`The estimated share includes stocks that are known by their catch alone. ${SCREENING}`),
    halves(
      card("Share sustainable", trendFigure(rows.filter((it) => it.year <= ofRecord.year))),
      card(`Counts, ${year}`, countsTable(ofRecord, estimated)),
    ),
    splitCard(ofRecord, estimated),
    !group && groups.length > 0 && groupsCard(all, groups, ofRecord.year),
    driverCards(then, ofRecord.year),
    !past &&
      listChanges(
        source,
        route.id,
        changes.filter((it) => ids.has(it.stock)),
      ),
    card(
      past ? `The stocks in ${past}` : "The stocks now",
      pagedTable("Listed stocks", past ? STOCK_COLUMNS : LISTED_COLUMNS, mostAtRisk(past ? then : stocks), route),
      note("First come those with the most catch at risk. ", past && yearNote(past)),
    ),
  ];
  return { title: `List ${route.id}`, content: withHandout(source, handout, content) };
}

/** @param {Indicator} ofRecord @param {Indicator} estimated */
function listInWords(ofRecord, estimated) {
  /** @param {Indicator} row */
  const range = (row) =>
    sustainableRange(row) && ` The true share probably lies in the range ${sustainableRange(row)}.`;
  return [
    ofRecord.known > 0
      ? `In ${ofRecord.year}, ${percent(ofRecord.sustainable)} of the listed stocks that have an assessment of record were within biologically sustainable levels, which means not overfished. That counts ${count(ofRecord.known)} of the ${counted(ofRecord.stocks, "listed stock")}.${range(ofRecord)}`
      : `No listed stock has an assessment of record that counts in ${ofRecord.year}.`,
    ofRecord.change != null &&
      `The change since ${ofRecord.year - 1} is ${points(ofRecord.change)} percentage points. Among the stocks known in both years it is ${points(ofRecord.change_from_class)}, and the rest comes from stocks that entered or left the count.`,
    estimated.known > 0 &&
      `With Catchflow's own estimates the share is ${percent(estimated.sustainable)}, of ${counted(estimated.known, "stock")}.${range(estimated)}`,
    ofRecord.coverage != null && `The listed stocks give ${percent(ofRecord.coverage)} of all landings.`,
  ];
}

/** @param {Indicator} ofRecord @param {Indicator} estimated */
const splitCard = (ofRecord, estimated) =>
  card(
    `Change since ${ofRecord.year - 1}`,
    splitTable([ofRecord, estimated]),
    note(
      "In percentage points. Entries and exits change which stocks are known, and are no sign of recovery or decline.",
    ),
  );

/** @param {Indicator[]} all the rows of one list @param {string[]} groups @param {number} year */
const groupsCard = (all, groups, year) =>
  card(
    `By group, ${year}`,
    sharesTable(
      "Group",
      (it) => h("a", { href: hrefWith({ group: it.group }) }, h("bdi", {}, it.group)),
      groups.flatMap((it) => rowOf(all, it, year, "of_record") ?? []),
      all,
    ),
  );

/** @param {Indicator} ofRecord @param {Indicator} estimated */
function listTiles(ofRecord, estimated) {
  /** @param {Indicator} row */
  const about = (row) =>
    `of ${counted(row.known, "known stock")} in ${row.year}, and ${percent(row.sustainable_by_landings)} of their landings` +
    (sustainableRange(row) && `. 95% interval: ${sustainableRange(row)}`);
  const short = !ofRecord.group && ofRecord.coverage != null && ofRecord.coverage < LEAST_COVER;
  return h(
    "div",
    { class: "tiles", "data-key": "tiles" },
    tile("Sustainable, of record", percent(ofRecord.sustainable), about(ofRecord)),
    tile("Sustainable, estimated", percent(estimated.sustainable), about(estimated)),
    tile("Coverage", percent(ofRecord.coverage), [
      "of all landings",
      short && `. The indicator asks for ${percent(LEAST_COVER)}.`,
    ]),
    tile(
      "Without a record",
      count(ofRecord.stocks - ofRecord.known),
      `of ${counted(ofRecord.stocks, "listed stock")}`,
      "unassessed",
    ),
  );
}

/** @param {Indicator} ofRecord @param {Indicator} estimated */
function countsTable(ofRecord, estimated) {
  /** @typedef {[Child, (row: Indicator) => number]} Counted */
  /** @param {number} value */
  const shown = (value) => value.toLocaleString("en", { maximumFractionDigits: 1 });
  /** @type {Counted[]} */
  const lines = [
    ...CLASSES.map(({ id }) => /** @type {Counted} */ ([badge(id), (row) => (id === "unassessed" ? 0 : row[id])])),
    ["Not known", (row) => row.stocks - row.known],
    [`Tier 1: ${TIERS[1]}`, (row) => row.tier_1],
    [`Tier 2: ${TIERS[2]}`, (row) => row.tier_2],
    [`Tier 3: ${TIERS[3]}`, (row) => row.tier_3],
    ["With the status of an earlier year", (row) => row.carried],
  ];
  /** @type {Column<Counted>[]} */
  const cols = [
    { head: "Stocks", cell: ([label]) => label },
    { head: BASES.of_record, kind: "number", cell: ([, of]) => shown(of(ofRecord)) },
    { head: BASES.estimated, kind: "number", cell: ([, of]) => shown(of(estimated)) },
  ];
  return [
    table("Counts by class and tier", cols, lines),
    note("An estimated stock counts in each class by its probability."),
  ];
}

/** @param {Indicator[]} rows */
function splitTable(rows) {
  /** @type {Column<Indicator>[]} */
  const cols = [
    { head: "Basis", cell: (it) => BASES[it.basis] },
    { head: "Change", kind: "number", cell: (it) => points(it.change) },
    { head: "From changes of class", kind: "number", cell: (it) => points(it.change_from_class) },
    {
      head: "From entries and exits",
      kind: "number",
      cell: (it) => [
        points(it.change_from_entry_exit),
        h("small", {}, `${count(it.entered)} entered, ${count(it.left)} left`),
      ],
    },
  ];
  return table("The change and its parts", cols, rows);
}

/** @param {Indicator[]} rows of one group, by ascending year */
function trendFigure(rows) {
  const years = yearSpan(rows);
  /** @param {string} basis */
  const byYear = (basis) => years.map((year) => rowOf(rows, rows[0]?.group ?? "", year, basis));
  const [ofRecord, estimated] = [byYear("of_record"), byYear("estimated")];
  const unseen = { type: "line", stack: "band", symbol: "none", lineStyle: { opacity: 0 }, silent: true, z: 1 };
  /** @type {Plot} */
  const plot = {
    option: (width) => ({
      xAxis: yearAxis(years, width),
      yAxis: valueAxis("", percent, { min: 0, max: 1, interval: 0.25 }),
      series: [
        { ...unseen, data: estimated.map((it) => it?.sustainable_q025 ?? null) },
        {
          ...unseen,
          data: estimated.map((it) => (it?.known ? (it.sustainable_q975 ?? 0) - (it.sustainable_q025 ?? 0) : null)),
          areaStyle: { color: WIDE_BAND, opacity: 1 },
        },
        curve(
          estimated.map((it) => it?.sustainable),
          BLUE,
          { lineStyle: { width: 2, type: "dashed" } },
        ),
        curve(
          ofRecord.map((it) => it?.sustainable),
          ORANGE,
        ),
      ],
    }),
    tip: (index) => [
      String(years[index]),
      `${BASES.of_record}: ${percent(ofRecord[index]?.sustainable)} of ${ofRecord[index]?.known}`,
      `${BASES.estimated}: ${percent(estimated[index]?.sustainable)} of ${estimated[index]?.known}`,
    ],
  };
  /** @type {Column<number>[]} */
  const cols = [
    { head: "Year", cell: (index) => years[index] },
    { head: BASES.of_record, kind: "number", cell: (index) => sustainableCell(ofRecord[index]) },
    { head: BASES.estimated, kind: "number", cell: (index) => sustainableCell(estimated[index]) },
  ];
  const key = legend([
    [swatch(ORANGE), BASES.of_record],
    [swatch(BLUE), `${BASES.estimated} (dashed)`],
    [swatch(WIDE_BAND), "Its 95% interval"],
  ]);
  const label = "The share sustainable, by year";
  return figure(label, plot, key, table(label, cols, [...years.keys()].reverse()));
}

/** @param {Source} source @param {string} list @param {Change[]} changes those of the listed stocks */
function listChanges(source, list, changes) {
  return (
    (changes.length > 0 || !!source.since) &&
    card(
      source.since ? `Since ${source.since.name}` : "Recent changes",
      changedShares(source.since?.shares.filter((it) => it.scope === "list" && it.name === list) ?? []),
      changes.length > 0
        ? table("Changes of listed stocks", changeColumns(source), changes.slice(0, CHANGES_SHOWN))
        : note("No listed stock has changed."),
      changes.length > CHANGES_SHOWN &&
        note(`${CHANGES_SHOWN} of ${count(changes.length)}. `, h("a", { href: href("changes") }, "All changes")),
    )
  );
}

/** @type {Column<Brief>[]} */
const LISTED_COLUMNS = [
  {
    head: "Stock",
    kind: "id",
    cell: (it) => [
      stockLink(it.stock),
      h("small", {}, it.flagCodes.includes("only_listed") ? "Nothing but the list names it" : it.name),
    ],
  },
  {
    head: "Of record",
    cell: ({ ofRecord, flagCodes }) =>
      ofRecord
        ? [
            badge(ofRecord.class),
            h("small", {}, `${ofRecord.year}, `, h("bdi", {}, ofRecord.source)),
            flagCodes.includes("record_too_old") && h("small", {}, "Too old to count"),
            flagCodes.includes("due_for_review") && h("small", {}, h("strong", {}, "Due for review")),
          ]
        : NONE,
  },
  {
    head: "Status",
    cell: (it) => [badge(it.status), it.bbmsy && h("small", {}, `${it.year}, B/Bmsy ${ratio(it.bbmsy.q50)}`)],
  },
  { head: "Tier", kind: "number optional", cell: (it) => it.tier ?? NONE },
  { head: "Last catch", kind: "number optional", cell: (it) => mass(it.tonnes) },
];
