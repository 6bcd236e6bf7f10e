// Shows the view that the address names, and shows it again when the data change.

import { changesView, rejectedView } from "./changes.js";
import { drawCharts } from "./charts.js";
import { h, patchChildren } from "./dom.js";
import { ecosystemView } from "./ecosystem.js";
import { ecosystemTable, ecosystemsView } from "./ecosystems.js";
import { count } from "./format.js";
import { listView, listsView } from "./lists.js";
import { methodsView } from "./methods.js";
import { areaOf, overview } from "./overview.js";
import { currentRoute, href, hrefWith } from "./route.js";
import { stockView } from "./stock.js";
import { STOCK_COLUMNS, sortedStocks, stocksView } from "./stocks.js";
import { card, emptyPage, note, table } from "./widgets.js";

const PRINTED_STOCKS = 100;

/** @param {string} selector */
export const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {Route} route @returns {View} */
function viewOf({ view, id }) {
  switch (view) {
    case "":
      return printableOverview;
    case "stocks":
      return id ? stockView : stocksView;
    case "lists":
      return id ? listView : listsView;
    case "ecosystems":
      return id ? ecosystemView : ecosystemsView;
    case "changes":
      return changesView;
    case "rejected":
      return rejectedView;
    case "methods":
      return methodsView;
    default:
      return async () => emptyPage("No such page", h("a", { href: href("") }, "Go to the overview"));
  }
}

/** Paper has no links, so the report's first page prints with the others behind it. @type {View} */
async function printableOverview(source, route) {
  const page = await overview(source, route);
  const area = route.query.get("area");
  const stocks = source.live ? [] : (await source.stocks()).filter((it) => !area || areaOf(it) === area);
  if (stocks.length === 0) return page;
  const ecosystems = (await source.ecosystems()).filter((it) => it.scope === "area" && (!area || it.area === area));
  const rest = h(
    "div",
    { class: "paper" },
    (await methodsView(source, route)).content,
    card(
      "Stocks",
      table("Stocks", STOCK_COLUMNS, sortedStocks(stocks, "-catch").slice(0, PRINTED_STOCKS)),
      stocks.length > PRINTED_STOCKS &&
        note(`The ${PRINTED_STOCKS} with the largest catch. stock-status.csv has all ${count(stocks.length)}.`),
    ),
    ecosystems.length > 0 && card("Ecosystems", ecosystemTable("Ecosystems", ecosystems)),
  );
  return { ...page, content: [page.content, rest] };
}

/**
 * Starts answering links and menus.
 * @param {Source} source
 * @param {(error: unknown) => void} onFailure is told when a view's data cannot be had
 * @returns {() => Promise<void>} what shows the view again
 */
export function startViews(source, onFailure) {
  const main = part("main");
  let newest = 0;
  /** @type {Route | undefined} */
  let shown;

  async function show() {
    const [turn, route] = [++newest, currentRoute()];
    const arrived = !shown || shown.view !== route.view || shown.id !== route.id;
    const page = await viewOf(route)(source, route).catch((error) => {
      onFailure(error);
      // What is on the screen is worth keeping, as long as it is what was asked for.
      return arrived
        ? emptyPage(
            "Waiting for the data",
            source.live ? "This view fills when Catchflow answers." : "It could not be read from this file.",
          )
        : null;
    });
    if (turn !== newest || !page) return;
    if (arrived) main.replaceChildren();
    patchChildren(main, h("main", {}, page.content));
    document.title = `${page.title} · Catchflow`;
    for (const link of document.querySelectorAll("header nav a")) {
      link.ariaCurrent = link.getAttribute("href") === href(route.view) ? "page" : null;
    }
    drawCharts();
    if (shown && (arrived || shown.query.get("page") !== route.query.get("page"))) scrollTo(0, 0);
    if (shown && arrived) main.focus({ preventScroll: true });
    shown = route;
  }

  main.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
      location.replace(hrefWith({ [target.name]: target.value }));
    }
  });
  part("#skip").onclick = () => main.focus();
  addEventListener("hashchange", show);
  addEventListener("resize", () => drawCharts(matchMedia("print").matches));
  addEventListener("beforeprint", () => drawCharts(true));
  addEventListener("afterprint", () => drawCharts());
  return show;
}
