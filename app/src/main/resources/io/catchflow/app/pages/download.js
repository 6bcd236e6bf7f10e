// Saves what a view shows as a file.

import { h } from "./dom.js";

/** @typedef {string | number | boolean | null | undefined} Cell */

/** @param {string} label @param {string} name @param {() => string} text */
export function downloadButton(label, name, text) {
  const onclick = () => {
    const url = URL.createObjectURL(new Blob([text()]));
    const link = h("a", { href: url, download: name.replace(/[^\p{L}\p{N}._-]+/gu, "_") });
    link.dispatchEvent(new MouseEvent("click"));
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  };
  return h("button", { type: "button", class: "button", onclick }, label);
}

/** @param {string} header @param {Cell[][]} rows */
export const csv = (header, rows) => [header, ...rows.map((row) => row.map(csvCell).join(","))].join("\n") + "\n";

/** As in the exported files, text that a spreadsheet would run gets an apostrophe. @param {Cell} cell */
function csvCell(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^'*[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Quantiles | null} q */
export const quantileCells = (q) => [q?.q025, q?.q25, q?.q50, q?.q75, q?.q975];
