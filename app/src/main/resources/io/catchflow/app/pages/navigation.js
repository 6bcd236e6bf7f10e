// Keeps the reader's place: the scroll on going back, and the keyboard's focus when a view changes.

import { part } from "./dom.js";

/** @typedef {{ scroll: number, focus: string }} Place */

/** By the entry of the browser's history at which they were left. @type {Map<string, Place>} */
const places = new Map();

function historyEntry() {
  if (!history.state) history.replaceState(`${Date.now()} ${Math.random()}`, "");
  return String(history.state);
}

history.scrollRestoration = "manual";
let entry = historyEntry();

/** To be called when the address has changed. Returns where the reader was, if they have come back. */
export function changeEntry() {
  places.set(entry, { scroll: scrollY, focus: identityOf(document.activeElement) });
  entry = historyEntry();
  return places.get(entry);
}

/** What a control is to the reader, wherever it stands. @param {Element | null} control */
function identityOf(control) {
  if (!control?.closest("main") || control.tagName === "MAIN") return "";
  const card = control.closest(".card")?.getAttribute("data-key");
  return [card, control.tagName, control.getAttribute("name") ?? control.textContent].join("\n");
}

/** @param {string} identity */
function focusOn(identity) {
  const main = part("main");
  const same = [...main.querySelectorAll("a, button, input, select, summary")].find(
    (it) => identityOf(it) === identity,
  );
  (same instanceof HTMLElement || same instanceof SVGElement ? same : main).focus({ preventScroll: true });
}

/** Rows may change places, and the focus must go with its stock. @param {() => void} change */
export function keepingFocus(change) {
  const held = document.activeElement;
  const identity = identityOf(held);
  change();
  const stays = held?.isConnected && (!held.matches("a") || identityOf(held) === identity);
  if (identity && !stays) focusOn(identity);
}

/** @param {Place} place */
export function goTo({ scroll, focus } = { scroll: 0, focus: "\n" }) {
  focusOn(focus || "\n");
  scrollTo(0, scroll);
}
