// What differs on paper. It is made only when the page is printed, so it costs the screen nothing.

import { drawCharts } from "./charts.js";
import { h, paperForms } from "./dom.js";
import { day } from "./format.js";

/** @param {Child} onScreen @param {() => Child} onPaper */
export function forPaper(onScreen, onPaper) {
  const element = h("div", { class: "on-screen", "data-key": "on-screen" }, onScreen);
  paperForms.set(element, onPaper);
  return element;
}

/** @param {string} label */
export const printButton = (label) => h("button", { type: "button", class: "button", onclick: () => print() }, label);

/** @param {Source} source */
export function editionLabel({ edition }) {
  const made = day(edition?.madeAt ?? new Date().toISOString());
  return edition?.name ? `${edition.name}, made on ${made}` : `${edition ? "Report" : "Live figures"} of ${made}`;
}

/** @param {string} text */
const cssString = (text) => `"${text.replace(/["\\\p{Cc}]/gu, (it) => `\\${it.charCodeAt(0).toString(16)} `)}"`;

function leavePaper() {
  document.querySelectorAll(".paper").forEach((it) => it.remove());
}

/** @param {Source} source */
export function answerPrinting(source) {
  addEventListener("beforeprint", () => {
    leavePaper();
    for (const element of document.querySelectorAll(".on-screen")) {
      element.after(h("div", { class: "paper" }, paperForms.get(element)?.()));
    }
    document.documentElement.style.setProperty("--footer", cssString(`${document.title} · ${editionLabel(source)}`));
    drawCharts(true);
  });
  addEventListener("afterprint", () => {
    leavePaper();
    drawCharts();
  });
}
