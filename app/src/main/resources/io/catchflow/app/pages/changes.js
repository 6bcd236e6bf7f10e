// The list of what has changed.

import { h } from "./dom.js";
import { NONE, count, counted, moment, percent, ratio, words } from "./format.js";
import { areaMenu, scopeOf } from "./scope.js";
import { badge, card, emptyPage, heading, menu, note, pagedTable, stockLink, table } from "./widgets.js";

/** @param {Change} change */
export const changesClass = (change) =>
  !!change.previousStatus && !!change.status && change.previousStatus !== change.status;

/** @param {number | null | undefined} change @param {number} digits @param {number} scale */
export function signedChange(change, digits, scale = 1) {
  if (change == null) return NONE;
  const size = Math.abs(scale * change).toFixed(digits);
  return Number(size) === 0 ? size : `${change < 0 ? "−" : "+"}${size}`;
}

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

/** @param {Change[]} changes @param {Scope} scope */
export const changesIn = (changes, { area, ids }) => changes.filter((it) => !area || ids.has(it.stock));

/** @param {Source} source @param {Scope} scope */
export const sharesIn = ({ since }, { area }) =>
  since?.shares.filter((it) => !area || (it.scope === "area" && it.name === area)) ?? [];

/** @param {NonNullable<Source["since"]>} since @param {Scope} scope */
export function sinceSummary(since, scope) {
  const [name, changes] = [since.name, changesIn(since.changes, scope)];
  const unchanged = scope.area ? scope.ids.size - changes.length : since.unchanged;
  return `${counted(changes.length, "stock")} changed since ${name}, ${count(changes.filter(changesClass).length)} of them in class; ${count(unchanged)} did not.`;
}

/** @param {number | null} share @param {number | null} year */
const shareInYear = (share, year) => [percent(share), year != null && h("small", {}, `in ${year}`)];

/** @param {number | null} now @param {number | null} before */
const pointsMoved = (now, before) => signedChange(now == null || before == null ? null : now - before, 1, 100);

/** @type {Column<ChangedShare>[]} */
const CHANGED_SHARE_COLUMNS = [
  { head: "Of", kind: "id", cell: (it) => [`${words(it.scope)} ${it.name}`, it.group && h("small", {}, it.group)] },
  { head: "Share", cell: (it) => [words(it.share), it.basis && h("small", {}, words(it.basis).toLowerCase())] },
  { head: "Was", kind: "number", cell: (it) => shareInYear(it.previous, it.previousYear) },
  { head: "Is", kind: "number", cell: (it) => shareInYear(it.value, it.year) },
  { head: "Change", kind: "number", cell: (it) => pointsMoved(it.value, it.previous) },
  { head: "Of the earlier year", kind: "number optional", cell: (it) => pointsMoved(it.inPreviousYear, it.previous) },
];

/** @param {ChangedShare[]} shares */
export function changedShares(shares) {
  const acrossYears = shares.some((it) => it.year && it.previousYear && it.year !== it.previousYear);
  return (
    shares.length > 0 && [
      table("Changes in shares", acrossYears ? CHANGED_SHARE_COLUMNS : CHANGED_SHARE_COLUMNS.slice(0, -1), shares),
      note(
        "Changes are in percentage points.",
        acrossYears &&
          " Some compare different years. The last column is how far the figure for the earlier year has itself been revised.",
      ),
    ]
  );
}

/** @type {View} */
export async function changesView(source, route) {
  const [everyChange, scope] = await Promise.all([knownChanges(source), scopeOf(source, route)]);
  const all = changesIn(everyChange, scope);
  const shares = sharesIn(source, scope);
  if (!scope.area && all.length === 0 && shares.every((it) => pointsMoved(it.value, it.previous) === "0.0")) {
    const help = source.live
      ? "Each new or refitted stock will show here, with the reason."
      : "Run with --since and the folder of an earlier export to see what has changed, and why.";
    return emptyPage("No changes", source.since ? sinceSummary(source.since, scope) : help);
  }
  const only = route.query.get("only") ?? "";
  const chosen = all.filter((it) => !only || (only === "class" ? changesClass(it) : it.causes.includes(only)));
  const causes = [...new Set(all.flatMap((it) => it.causes))].map((cause) => [cause, words(cause)]);
  return {
    title: "Changes",
    content: [
      heading(
        "Changes",
        source.since ? sinceSummary(source.since, scope) : `The last ${counted(all.length, "revision")}, newest first.`,
        areaMenu(scope),
        menu("Show", "only", only, [["", "All changes"], ["class", "Changes of class"], ...causes]),
      ),
      shares.length > 0 && card("Shares", changedShares(shares)),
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
