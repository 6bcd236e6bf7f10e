// The lists of what has changed and of what was rejected.

import { h } from "./dom.js";
import { NONE, count, counted, moment, ratio, words } from "./format.js";
import { badge, card, emptyPage, heading, menu, note, pagedTable, stockLink } from "./widgets.js";

/** @param {Change} change */
export const changesClass = (change) =>
  !!change.previousStatus && !!change.status && change.previousStatus !== change.status;

/** @type {Column<Change>} */
export const WHEN = { head: "When", kind: "tight", cell: (it) => (it.assessedAt ? moment(it.assessedAt) : NONE) };

/** @type {Column<Change>[]} */
export const WHAT_CHANGED = [
  {
    head: "Class",
    cell: (it) => [
      badge(it.status),
      changesClass(it) && h("small", {}, `was ${words(it.previousStatus ?? "").toLowerCase()}`),
    ],
  },
  {
    head: "B/Bmsy",
    kind: "number",
    cell: (it) => [it.previousMedian != null && `${ratio(it.previousMedian)} → `, ratio(it.median ?? it.bbmsy?.q50)],
  },
  { head: "Why", kind: "prose", cell: (it) => it.detail || "Refitted on the same input and settings." },
];

/** @param {Source} source @returns {Column<Change>[]} */
export function changeColumns(source) {
  /** @type {Column<Change>} */
  const stock = { head: "Stock", kind: "id", cell: (it) => (it.status ? stockLink(it.stock) : it.stock) };
  return source.since ? [stock, ...WHAT_CHANGED] : [stock, ...WHAT_CHANGED, WHEN];
}

/** A report of one run has nothing to compare with, and to list each stock as new would say nothing. @param {Source} source */
export async function knownChanges(source) {
  if (source.since) return source.since.changes;
  const revisions = await source.revisions();
  return source.live || revisions.some((it) => it.previousStatus) ? revisions : [];
}

/** @param {NonNullable<Source["since"]>} since */
export function sinceSummary({ changes, unchanged }) {
  return `${counted(changes.length, "stock")} changed since the earlier export, ${count(changes.filter(changesClass).length)} of them in class; ${count(unchanged)} did not.`;
}

/** @type {View} */
export async function changesView(source, route) {
  const all = await knownChanges(source);
  if (all.length === 0) {
    const help = source.live
      ? "Each new or refitted stock will show here, with the reason."
      : "Run with --since and the folder of an earlier export to see what has changed, and why.";
    return emptyPage("No changes", source.since ? sinceSummary(source.since) : help);
  }
  const only = route.query.get("only") ?? "";
  const chosen = all.filter((it) => !only || (only === "class" ? changesClass(it) : it.causes.includes(only)));
  const causes = [...new Set(all.flatMap((it) => it.causes))].map((cause) => [cause, words(cause)]);
  return {
    title: "Changes",
    content: [
      heading(
        "Changes",
        source.since ? sinceSummary(source.since) : `The last ${counted(all.length, "revision")}, newest first.`,
        menu("Show", "only", only, [["", "All changes"], ["class", "Changes of class"], ...causes]),
      ),
      h(
        "section",
        { class: "card" },
        chosen.length
          ? pagedTable("Changes", changeColumns(source), chosen, route)
          : note("There is none of this kind."),
      ),
    ],
  };
}

/** @type {Column<RejectedLine>[]} */
export const REJECTED_COLUMNS = [
  { head: "Source", kind: "id", cell: (it) => it.source },
  { head: "Line", kind: "number", cell: (it) => String(it.line) },
  { head: "Stock", kind: "id", cell: (it) => it.stock ?? "" },
  { head: "Year", kind: "number", cell: (it) => String(it.year ?? "") },
  { head: "Reason", kind: "prose", cell: (it) => it.reason },
  { head: "When", kind: "tight", cell: (it) => moment(it.rejectedAt) },
];

/** @type {View} */
export async function rejectedView(source, route) {
  const { lines, count: total } = await source.rejected();
  if (total === 0)
    return emptyPage("Nothing was rejected", "A line or record that cannot be used shows here, with the reason.");
  const whole = source.live
    ? "The topic named rejected has them all, with their original bytes."
    : "rejected.csv has them all.";
  return {
    title: "Rejected input",
    content: [
      heading(
        "Rejected input",
        `${total > lines.length ? `${count(lines.length)} of ` : ""}${counted(total, "line")} that no figure includes. ${whole}`,
      ),
      card(
        "Lines and records",
        pagedTable("Rejected input", REJECTED_COLUMNS, lines, route),
        note("For a Kafka record, the source is its topic and partition, and the line its offset."),
      ),
    ],
  };
}
