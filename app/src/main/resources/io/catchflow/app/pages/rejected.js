// The input that no figure includes, and how to mend it.

import { h } from "./dom.js";
import { count, counted, moment, searchFor, words } from "./format.js";
import { href } from "./route.js";
import { areaMenu, scopeOf } from "./scope.js";
import { card, emptyPage, facts, filters, heading, menu, note, pagedTable, searchBox } from "./widgets.js";

/** By cause. @type {Record<string, string>} */
const MENDING = {
  undecodable: "Save the file again as CSV in UTF-8, or send the record as JSON or Avro.",
  unknown_layout: "Give the file a first line that names its columns, such as stock, year and tonnes.",
  malformed: "Give the row as many cells as the header has. Put quotation marks round a cell with a comma in it.",
  missing_field: "Fill in the cell that the reason names.",
  bad_value: "Correct the value that the reason names.",
  negative_amount: "Send the corrected total for the year, and not the difference.",
  non_finite_amount: "Write a number, or leave the cell empty if there is none.",
  impossible_year: "Write the calendar year in four digits.",
  unknown_unit: "Convert the amount to tonnes, or name a unit that the reason allows.",
  ambiguous_number: "Write the number without separators of thousands.",
  conflict: "Keep one of the figures. If the rows are parts of one total, load the file with --sum-rows.",
  superseded: "A figure with a later date is in force. If this one is right, send it with a newer date.",
  too_large: "Split the input into smaller parts.",
};

/** @type {Column<RejectedLine>[]} */
export const REJECTED_COLUMNS = [
  { head: "Source", kind: "id", cell: (it) => [it.source, h("small", {}, `Line ${it.line}`)] },
  { head: "Stock", kind: "id", cell: (it) => it.stock ?? "" },
  { head: "Year", kind: "number", cell: (it) => String(it.year ?? "") },
  { head: "Reason", kind: "prose", cell: (it) => it.reason },
];

/** @type {Column<RejectedLine>[]} */
const WHOLE_REJECTED_COLUMNS = [
  ...REJECTED_COLUMNS,
  {
    head: "As it came",
    kind: "prose",
    cell: (it) => h("code", {}, h("bdi", {}, it.excerpt.replace(/[^\P{Cc}\t\n]/gu, "�"))),
  },
  { head: "When", kind: "tight optional", cell: (it) => moment(it.rejectedAt) },
];

/** A line belongs to an area by the stock that it names. @param {RejectedLine[]} lines @param {Scope} scope */
export const rejectedIn = (lines, { area, ids }) => lines.filter((it) => !area || ids.has(it.stock ?? ""));

/** How many name one of the stocks. @param {RejectedLine[]} lines @param {Brief[]} stocks */
export function rejectedAbout(lines, stocks) {
  const ids = new Set(stocks.map((it) => it.stock));
  return lines.filter((it) => ids.has(it.stock ?? "")).length;
}

/** @param {Source} source @param {RejectedLine[]} lines */
function mendingCard(source, lines) {
  const causes = [...new Set(lines.map((it) => it.cause))].sort();
  return card(
    "How to mend it",
    h(
      "p",
      {},
      source.live
        ? [
            "Correct the file and send it again with ",
            h("code", {}, "catchflow publish"),
            ". A mended line leaves this page by itself. For input that is beyond mending, there is ",
            h("code", {}, "catchflow replay --dismiss"),
            ".",
          ]
        : "Correct the file, and make the report again.",
    ),
    facts(causes.map((cause) => [words(cause), MENDING[cause] ?? "This is a defect in Catchflow. Please report it."])),
  );
}

/** @type {View} */
export async function rejectedView(source, route) {
  const [{ lines, count: total }, scope] = await Promise.all([source.rejected(), scopeOf(source, route)]);
  if (total === 0)
    return emptyPage("Nothing was rejected", "A line or record that cannot be used shows here, with the reason.");
  const [q, cause] = [route.query.get("q") ?? "", route.query.get("cause") ?? ""];
  const matches = searchFor(q);
  const chosen = rejectedIn(lines, scope).filter(
    (it) => (!cause || it.cause === cause) && matches([it.source, it.stock, it.reason, it.excerpt]),
  );
  const causes = [...new Set(lines.map((it) => it.cause))].sort().map((it) => [it, words(it)]);
  const known = new Set(scope.everyStock.map((it) => it.stock));
  const unplaced = scope.area ? lines.filter((it) => !known.has(it.stock ?? "")).length : 0;
  return {
    title: "Rejected input",
    content: [
      heading("Rejected input", [
        `${total > chosen.length ? `${count(chosen.length)} of ` : ""}${counted(total, "line")} that no figure includes.`,
        total > lines.length &&
          ` This page holds ${count(lines.length)}, and ${source.live ? "the topic named rejected" : "rejected.csv"} has them all.`,
      ]),
      card(
        "Lines and records",
        filters(
          searchBox(q, "File, stock or text"),
          areaMenu(scope),
          menu("Cause", "cause", cause, [["", "Any cause"], ...causes]),
        ),
        chosen.length > 0
          ? pagedTable("Rejected input", WHOLE_REJECTED_COLUMNS, chosen, route)
          : note("No line matches. ", h("a", { href: href("rejected") }, "Show them all")),
        note(
          unplaced > 0 && `Left out for naming no known stock, and so no area: ${counted(unplaced, "line")}. `,
          "For a Kafka record, the source is its topic and partition, and the line its offset.",
        ),
      ),
      chosen.length > 0 && mendingCard(source, chosen),
    ],
  };
}
