// Shows the view that the address names, and shows it again when the data change.

import { changesView } from "./changes.js";
import { drawCharts } from "./charts.js";
import { h, part, patchChildren } from "./dom.js";
import { ecosystemView } from "./ecosystem.js";
import { ecosystemsView } from "./ecosystems.js";
import { listView, listsView } from "./lists.js";
import { methodsView } from "./methods.js";
import { changeEntry, goTo, keepingFocus } from "./navigation.js";
import { overview } from "./overview.js";
import { answerPrinting } from "./paper.js";
import { rejectedView } from "./rejected.js";
import { currentRoute, href, hrefWith } from "./route.js";
import { SCOPE_OF_VIEW } from "./scope.js";
import { sheetsView } from "./sheet.js";
import { stockView } from "./stock.js";
import { stocksView } from "./stocks.js";
import { emptyPage } from "./widgets.js";

/** @param {Route} route @returns {View} */
function viewOf({ view, id }) {
  switch (view) {
    case "":
      return overview;
    case "stocks":
      return id ? stockView : stocksView;
    case "sheets":
      return sheetsView;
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

/** The area and year last chosen. A view that has no use for one leaves it as it was. @type {Record<string, string | null>} */
const lastScope = {};

/** Marks the view in the header, whose links take the chosen scope along. @param {Route} route */
function updateHeader(route) {
  for (const name of (!route.id && SCOPE_OF_VIEW[route.view]) || []) lastScope[name] = route.query.get(name);
  for (const link of document.querySelectorAll("header nav a")) {
    const view = /\w*(?=\?|$)/.exec(link.getAttribute("href") ?? "")?.[0] ?? "";
    const scope = (SCOPE_OF_VIEW[view] ?? []).map((name) => [name, lastScope[name]]);
    link.setAttribute("href", href(view, "", Object.fromEntries(scope)));
    link.ariaCurrent = view === route.view ? "page" : null;
  }
}

/** @param {Source} source */
const waitingPage = (source) =>
  emptyPage(
    "Waiting for the data",
    source.live ? "This view fills when Catchflow answers." : "It could not be read from this file.",
  );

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
  /** Set from a change of address until its view is shown. @type {{ back: ReturnType<typeof changeEntry> } | undefined} */
  let move;

  async function show() {
    const [turn, route] = [++newest, currentRoute()];
    const arrived = !shown || shown.view !== route.view || shown.id !== route.id;
    const page = await viewOf(route)(source, route).catch((error) => {
      onFailure(error);
      // What is on the screen is worth keeping, as long as it is what was asked for.
      return arrived ? waitingPage(source) : null;
    });
    if (turn !== newest || !page) return;
    if (arrived) main.replaceChildren();
    keepingFocus(() => patchChildren(main, h("main", {}, page.content)));
    document.title = `${page.title} · Catchflow`;
    updateHeader(route);
    drawCharts();
    /** @param {string} name */
    const changed = (name) => shown?.query.get(name) !== route.query.get(name);
    if (move?.back) goTo(move.back);
    else if (move && (arrived || changed("area") || changed("group"))) goTo();
    else if (move && changed("page")) scrollTo(0, 0);
    [shown, move] = [route, undefined];
  }

  main.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
      history.replaceState(history.state, "", hrefWith({ [target.name]: target.value }));
      show();
    }
  });
  part("#skip").onclick = () => main.focus();
  addEventListener("hashchange", () => {
    move = { back: changeEntry() };
    show();
  });
  addEventListener("resize", () => drawCharts(matchMedia("print").matches));
  answerPrinting(source);
  return show;
}
