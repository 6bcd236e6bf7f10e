// Why a stock is not as it was: each changed value, and what each cause did.

import { WHAT_CHANGED, WHEN, signedChange } from "./changes.js";
import { h } from "./dom.js";
import { NONE, count, words } from "./format.js";
import { card, note, table } from "./widgets.js";

/** @type {Column<CauseEffect>[]} */
const EFFECT_COLUMNS = [
  { head: "Cause", cell: (it) => (it.cause === "other" ? "Their interaction" : words(it.cause)) },
  { head: "B/Bmsy", kind: "number", cell: (it) => signedChange(it.median, 2) },
  { head: "Chance overfished, in points", kind: "number", cell: (it) => signedChange(it.overfished, 0, 100) },
];

/** @type {Column<InputChange>[]} */
const INPUT_COLUMNS = [
  { head: "Input", kind: "id", cell: (it) => [it.kind, it.name, it.column].filter(Boolean).join(" · ") },
  { head: "Year", kind: "number", cell: (it) => String(it.year ?? "") },
  { head: "Was", kind: "id", cell: (it) => (it.column ? (it.previous ?? NONE) : "not on record") },
  { head: "Is", kind: "id", cell: (it) => it.value ?? NONE },
];

/** @param {Change} change @param {string} label */
function causesAndValues({ effects = [], interaction, inputs = [], unlistedInputs = 0 }, label) {
  return [
    effects.length > 1 &&
      table(`Effect of each cause, ${label}`, EFFECT_COLUMNS, interaction ? [...effects, interaction] : effects),
    inputs.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, `Changed values, ${label} (${count(inputs.length + unlistedInputs)})`),
        table(`Changed values, ${label}`, INPUT_COLUMNS, inputs),
        unlistedInputs > 0 && note(`${count(unlistedInputs)} more are not listed here.`),
      ),
  ];
}

/** A stock's change since an earlier edition, and its revisions. @param {Source} source @param {StockWithHistory} stock */
export function historyCards({ since }, { revisions, changes = [] }) {
  const [change] = changes;
  const [newest] = revisions;
  const edition =
    since &&
    card(
      `Since ${since.name}`,
      change
        ? [table("Change since the earlier edition", WHAT_CHANGED, [change]), causesAndValues(change, "since then")]
        : note("Its input, settings and status are the same."),
    );
  // A run starts from empty topics, in which every stock is new.
  if (since && revisions.length <= 1) return edition;
  /** @type {Column<Change>[]} */
  const cols = [
    { head: "No.", cell: (it) => it.revision },
    { head: "Year", kind: "optional", cell: (it) => it.year ?? NONE },
    ...WHAT_CHANGED,
    WHEN,
  ];
  return [
    edition,
    card(
      "Revisions",
      newest
        ? [table("Revisions", cols, revisions), causesAndValues(newest, `revision ${newest.revision}`)]
        : note("No earlier revision is on record."),
    ),
  ];
}
