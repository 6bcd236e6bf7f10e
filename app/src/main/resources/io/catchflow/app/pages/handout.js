// What makes a printed overview or list a report that can be handed on: its first page, and its last.

import { h, part } from "./dom.js";
import { mostAtRisk } from "./drivers.js";
import { SCREENING, byText, count, counted } from "./format.js";
import { termsWhere } from "./glossary.js";
import { methodCards, sourcesOfModel } from "./methods.js";
import { editionLabel, forPaper } from "./paper.js";
import { card, facts } from "./widgets.js";

const NAMED_DRIVERS = 3;
const NAMED_SOURCES = 20;

/** @param {string[]} names */
const joined = (names) => new Intl.ListFormat("en-GB").format(names);

/** @param {Brief[]} stocks as they stood in the year */
function summaryOfStocks(stocks) {
  const known = stocks.filter((it) => it.probabilities);
  const catchOnly = known.filter((it) => it.evidence === "catch_only").length;
  const drivers = mostAtRisk(known.filter((it) => it.tonnes && it.probabilities?.overfished)).slice(0, NAMED_DRIVERS);
  const spread = stocks.some((it) => it.area !== stocks[0]?.area);
  return [
    drivers.length > 0 &&
      `The most catch is at risk in ${joined(drivers.map((it) => (it.name ?? it.stock) + (spread && it.area ? ` in area ${it.area}` : "")))}.`,
    catchOnly > 0 &&
      `For ${catchOnly === known.length ? "all" : count(catchOnly)} of the ${counted(known.length, "assessed stock")}, the only evidence is the catch, which says little of how a stock has changed. ${SCREENING}`,
  ];
}

/** @param {Handout} handout @returns {[string, Child][]} */
function sourcesOf({ stocks, recipe, rejected }) {
  const bodies = [...new Set(stocks.flatMap((it) => it.ofRecord?.source ?? []))].sort(byText);
  const others = bodies.length - NAMED_SOURCES;
  return [
    [
      "Data",
      `The landings, surveys and assessments that were sent to Catchflow for ${counted(stocks.length, "stock")}.` +
        (rejected > 0 ? ` Rejected, and in no figure: ${counted(rejected, "line")} about them.` : ""),
    ],
    [
      "Assessments of record",
      bodies.slice(0, NAMED_SOURCES).join("; ") + (others > 0 ? `; and ${others} more` : "") || "None",
    ],
    ["Estimates", [`Catchflow${CATALOGUE.release ? ` ${CATALOGUE.release}` : ""}. `, recipe && sourcesOfModel(recipe)]],
  ];
}

/**
 * A view's content, which on paper has a title and a summary before it, and the methods and terms behind.
 * @param {Source} source @param {Handout} handout @param {Child} content @param {() => Child} tables for paper only
 */
export function withHandout(source, handout, content, tables = () => null) {
  const front = () => [
    h(
      "div",
      { class: "title" },
      h("h1", {}, handout.title),
      h("p", {}, handout.scope),
      h("p", { class: "muted" }, editionLabel(source), source.since && `. Changes are since ${source.since.name}.`),
    ),
    card(
      "Summary",
      [...handout.summary, ...summaryOfStocks(handout.stocks)].map((sentence) => sentence && h("p", {}, sentence)),
    ),
  ];
  const back = () => {
    const rest = h(
      "div",
      {},
      tables(),
      h("h1", { class: "appendix" }, "Sources, methods and terms"),
      card("Sources", facts(sourcesOf(handout))),
      methodCards(handout.stocks, handout.recipe, handout.chosen),
    );
    const text = `${part("main").textContent} ${rest.textContent}`;
    return [rest, card("Terms", facts(termsWhere((_, usedBy) => usedBy.test(text))))];
  };
  return [forPaper(handout.heading, front), content, forPaper(null, back)];
}
