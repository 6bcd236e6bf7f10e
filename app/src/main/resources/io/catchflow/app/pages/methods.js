// How the figures were made, what they cover, and what they cannot say.

import { h } from "./dom.js";
import { EVIDENCE, SCREENING, count, counted, percent, words } from "./format.js";
import { MEANINGS, termsWhere } from "./glossary.js";
import { href } from "./route.js";
import { areaMenu, scopeOf, stocksInScope, yearMenu, yearNote } from "./scope.js";
import { card, columns, facts, heading, note, table } from "./widgets.js";

const CAVEATS = [
  `${SCREENING} On assessed stocks it beats a constant guess by little, and in an area without assessed stocks hardly at all.`,
  "The ensemble has learnt how assessed stocks fared in each area and country. Where it has only catch to go on, differences between areas partly repeat that record, and are no independent finding. Catch alone also says little of change over time, so a flat trend is no sign that nothing changed.",
  "Errors that many stocks have in common do not average out, so a share of thousands of stocks is less certain than their number suggests. Each area's interval includes that error.",
  "A stock is whatever the input calls one. A species in an FAO area may hold several stocks, and an item marked nei or spp several species. FAO's own shares count other stocks.",
  "Catch may fall because of quotas, markets or reporting as well as depletion, and unreported catch is not in the figures.",
  "Ecosystem yields are orders of magnitude. The shipped food web is calibrated to published totals, and not validated.",
];

/** @typedef {{ value: string, stocks: number, tonnes: number }} Tally */

/** The commonest first. @param {Brief[]} stocks @param {(stock: Brief) => (string | null)[]} valuesOf */
function tally(stocks, valuesOf) {
  /** @type {Map<string, Tally>} */
  const tallies = new Map();
  for (const stock of stocks) {
    for (const value of new Set(valuesOf(stock))) {
      if (value == null) continue;
      const sum = tallies.get(value) ?? { value, stocks: 0, tonnes: 0 };
      tallies.set(value, { value, stocks: sum.stocks + 1, tonnes: sum.tonnes + (stock.tonnes ?? 0) });
    }
  }
  return [...tallies.values()].sort((a, b) => b.stocks - a.stocks);
}

/** @param {Brief[]} stocks @param {Handout["chosen"]} chosen */
function coverageCards(stocks, { area, year }) {
  const tonnes = stocks.reduce((sum, it) => sum + (it.tonnes ?? 0), 0);
  /** @param {string} head @param {string} filter @param {Tally[]} rows @param {(value: string) => string} label */
  const tallyTable = (head, filter, rows, label) =>
    rows.length > 0 &&
    table(
      head,
      [
        {
          head,
          cell: (/** @type {Tally} */ it) => [
            h("a", { href: href("stocks", "", { area, year, [filter]: it.value }) }, label(it.value)),
            h("small", {}, MEANINGS[it.value]),
          ],
        },
        { head: "Stocks", kind: "number", cell: (it) => count(it.stocks) },
        { head: "Of catch", kind: "number", cell: (it) => percent(tonnes > 0 ? it.tonnes / tonnes : null) },
      ],
      rows,
    );
  const newest = stocks.reduce((most, it) => Math.max(most, it.year ?? 0), 0);
  const stopped = stocks.filter((it) => it.year != null && it.year < newest).length;
  return columns(
    card(
      "Data coverage",
      tallyTable(
        "Evidence",
        "evidence",
        tally(stocks, (it) => [it.probabilities && it.evidence]),
        (value) => EVIDENCE[value] ?? words(value),
      ),
      tallyTable(
        "No estimate, because",
        "reason",
        tally(stocks, (it) => [it.reason]),
        words,
      ),
      year
        ? note(yearNote(year))
        : note(
            "Catch is that of each stock's last year.",
            stopped > 0 && ` For ${count(stopped)} of ${count(stocks.length)} that is before ${newest}.`,
          ),
    ),
    card(
      "Flags on the data",
      tallyTable(
        "Flag",
        "flag",
        tally(stocks, (it) => it.flagCodes),
        words,
      ) || note("No stock has a flag."),
    ),
  );
}

/** The settings are the same for all stocks. @param {Source} source */
export async function recipeOf(source) {
  const [first] = await source.stocks();
  return first && (await source.stock(first.stock))?.status.provenance.recipe;
}

/** @param {Recipe} recipe */
export const sourcesOfModel = (recipe) =>
  `Seed ${recipe.seed}; model ${recipe.model.slice(0, 12)}.` +
  (recipe.methods.includes("ensemble")
    ? " The shipped model is trained on the RAM Legacy Stock Assessment Database (Ricard et al. 2012), with traits from FishBase."
    : "");

/** @type {View} */
export async function methodsView(source, route) {
  const [scope, recipe] = await Promise.all([scopeOf(source, route), recipeOf(source)]);
  const stocks = await stocksInScope(source, scope);
  return {
    title: "Methods and caveats",
    content: [
      heading(
        "Methods and caveats",
        `${scope.label}: ${counted(stocks.length, "stock")}${scope.year ? ` in ${scope.year}` : ""}`,
        areaMenu(scope),
        yearMenu(scope),
      ),
      methodCards(stocks, recipe, scope),
      card("Terms", facts(termsWhere(() => true))),
      recipe && card("Sources", h("p", {}, sourcesOfModel(recipe))),
    ],
  };
}

/** @param {Brief[]} stocks @param {Recipe | undefined} recipe @param {Handout["chosen"]} chosen */
export function methodCards(stocks, recipe, chosen) {
  const used = tally(stocks, (it) => [it.probabilities && it.evidence !== "assessment" ? it.method : null]);
  const described = new Set([...(recipe?.methods ?? []), ...(recipe?.withIndex ?? []), ...used.map((it) => it.value)]);
  /** @param {string} method @returns {[string, Child]} */
  const about = (method) => {
    const headlines = used.find((it) => it.value === method)?.stocks;
    return [
      method,
      [CATALOGUE.methods[method], headlines && ` It gives the headline of ${counted(headlines, "stock")}.`],
    ];
  };
  return [
    card(
      "Caveats",
      h(
        "ul",
        { class: "caveats" },
        CAVEATS.map((it) => h("li", {}, it)),
      ),
    ),
    card(
      "Methods",
      h(
        "p",
        {},
        "A stock's status is its biomass over the biomass that gives the maximum sustainable yield, B/Bmsy, at the start of its last year of landings. ",
        recipe &&
          `It is overfished under ${recipe.overfishedBelow}, underfished over ${recipe.underfishedAbove}, and maximally sustainably fished between. `,
        "A newest year that major reporters have yet to report is provisional, and is not fitted.",
      ),
      h(
        "p",
        {},
        "A share by count is the mean of the assessed stocks' probabilities of the class. A share by landings weights each by its mean catch in the year and the two before. A stock counts from its first catch or assessment. If it has yet to report a year, it keeps its last status for some years, so that a late report does not move a share.",
      ),
      facts([
        ...[...described].map(about),
        [
          "Ecosystems",
          "Primary production is passed through a food web, after FAO Fisheries and Aquaculture Circular 1086 (Rosenberg et al. 2014).",
        ],
      ]),
    ),
    stocks.length > 0 && coverageCards(stocks, chosen),
  ];
}
