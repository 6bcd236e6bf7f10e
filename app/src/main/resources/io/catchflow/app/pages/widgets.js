// The parts that several views are made of.

import { h } from "./dom.js";
import { CLASSES, NONE, count, percent, words, yearRuns } from "./format.js";
import { forPaper } from "./paper.js";
import { href, hrefWith } from "./route.js";

const PAGE_ROWS = 50;

/** @param {Child} title @param {Child} subtitle @param {...Child} controls */
export function heading(title, subtitle, ...controls) {
  return h(
    "div",
    { class: "heading", "data-key": "heading" },
    h("div", {}, h("h1", {}, title), subtitle && h("p", { class: "muted" }, subtitle)),
    h("div", { class: "controls" }, controls),
  );
}

/** @param {string} title @param {...Child} content */
export function card(title, ...content) {
  return h("section", { class: "card", "data-key": title }, h("h2", {}, title), content);
}

/** @param {...Child} cards */
export const columns = (...cards) => h("div", { class: "columns" }, cards);

/** Two cards that stay side by side on paper. @param {...Child} cards */
export const halves = (...cards) => h("div", { class: "columns halves" }, cards);

/** @param {...Child} text */
export const note = (...text) => h("p", { class: "note" }, text);

/** @param {...Child} text */
export const caution = (...text) => h("p", { class: "caution" }, text);

/** @param {string} title @param {...Child} help @returns {Page} */
export function emptyPage(title, ...help) {
  return {
    title,
    content: h(
      "div",
      { class: "card empty", "data-key": "empty" },
      h("h1", {}, title),
      help.map((it) => h("p", {}, it)),
    ),
  };
}

/** @param {Source} source */
export function noStocksYet(source) {
  return source.live
    ? emptyPage(
        "No stocks yet",
        "This page fills by itself when landings arrive. A file with the columns stock, year and tonnes is enough:",
        h("code", {}, "catchflow publish landings.csv"),
        ["If you have sent some, see what was ", h("a", { href: href("rejected") }, "rejected"), "."],
      )
    : emptyPage("No stocks in this report", [
        "No landings were read. See what was ",
        h("a", { href: href("rejected") }, "rejected"),
        ".",
      ]);
}

/** @template T @param {string} label @param {Column<T>[]} cols @param {T[]} rows */
export function table(label, cols, rows) {
  return h(
    "div",
    { class: "scroll", role: "group", "aria-label": label },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          cols.map((col) => h("th", { scope: "col", class: col.kind, "aria-sort": col.sorted }, col.head)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map((row) =>
          h(
            "tr",
            {},
            cols.map((col) => h("td", { class: col.kind }, col.cell(row))),
          ),
        ),
      ),
    ),
  );
}

/** A table of the page that the address names, and on paper of all. @template T @param {string} label @param {Column<T>[]} cols @param {T[]} rows @param {Route} route */
export function pagedTable(label, cols, rows, route) {
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = Math.min(pages, Math.max(1, Math.floor(Number(route.query.get("page"))) || 1));
  const shown = rows.slice((page - 1) * PAGE_ROWS, page * PAGE_ROWS);
  /** @param {string} text @param {number} to */
  const step = (text, to) => h("a", { class: "button", href: to >= 1 && to <= pages && hrefWith({ page: to }) }, text);
  return [
    forPaper(table(label, cols, shown), () => table(label, cols, rows)),
    pages > 1 &&
      h(
        "nav",
        { class: "pager", "aria-label": "Pages" },
        step("Previous", page - 1),
        h("span", {}, `Page ${count(page)} of ${count(pages)}`),
        step("Next", page + 1),
      ),
  ];
}

/**
 * A menu whose choice goes into the address under its name.
 * @param {string} label @param {string} name @param {string | number} value @param {(string | number)[][]} options each a value and its text
 */
export function menu(label, name, value, options) {
  const known = options.some(([id]) => String(id) === String(value));
  return h(
    "label",
    { "data-key": name },
    h("span", {}, label),
    h(
      "select",
      { name },
      (known ? options : [...options, [value, value]]).map(([id, text]) =>
        h("option", { value: id, selected: String(id) === String(value) }, text),
      ),
    ),
  );
}

/** @param {...Child} controls */
export const filters = (...controls) =>
  h("div", { class: "controls filters", role: "search", "data-key": "filters" }, controls);

/** @param {string} value @param {string} placeholder */
export const searchBox = (value, placeholder) =>
  h(
    "label",
    { class: "search" },
    h("span", {}, "Search"),
    h("input", { type: "search", name: "q", value, placeholder, autocomplete: "off" }),
  );

/** @param {string} stock @param {string | null} [text] */
export const stockLink = (stock, text) => h("a", { href: href("stocks", stock) }, h("bdi", {}, text ?? stock));

/** A class by shape and word as well as colour. @param {StatusClass | null} status */
export function badge(status) {
  if (!status) return NONE;
  const known = CLASSES.find((it) => it.id === status);
  return h(
    "span",
    { class: `badge ${status}` },
    h("i", { "aria-hidden": "true" }, known?.mark ?? "○"),
    known?.label ?? "Unassessed",
  );
}

/** @param {[Child, string][]} entries each a key's picture and its meaning */
export const legend = (entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(([key, text]) => h("li", {}, key, text)),
  );

/** @param {string} fill @param {string} [stroke] */
export function swatch(fill, stroke) {
  return h(
    "svg",
    { width: 12, height: 12, "aria-hidden": "true" },
    h("rect", { width: 12, height: 12, rx: 2, fill, stroke, "stroke-width": 3, "stroke-dasharray": "3 2" }),
  );
}

export const classLegend = () => legend(CLASSES.map((it) => [swatch(it.colour), it.label]));

/** The three classes, always in the same order, with their figures under them. @param {Shares | null} shares */
export function shareBar(shares, named = false) {
  if (!shares) return NONE;
  const label = CLASSES.map((it) => `${it.label} ${percent(shares[it.share])}`).join(", ");
  let start = 0;
  const parts = CLASSES.map((it) => {
    const [x, width] = [start, 100 * shares[it.share]];
    start += width;
    return h("rect", { x: `${x}%`, width: `${width}%`, height: "100%", fill: it.colour, stroke: "#fff" });
  });
  const figures = CLASSES.map((it) =>
    h("span", { class: `badge ${it.id}` }, h("i", {}, it.mark), named && `${it.label} `, percent(shares[it.share])),
  );
  return [
    h("svg", { class: "shares", role: "img", "aria-label": label }, h("title", {}, label), parts),
    h("small", { "aria-hidden": "true" }, figures),
  ];
}

/**
 * The 95% and 50% intervals and the median on a line from 0 to `top`, with a tick at `tick`.
 * An arrow marks an interval that goes on.
 * @param {Quantiles | null | undefined} q @param {number} top @param {number | undefined} tick
 */
export function intervalBar(q, top = 3, tick = 1) {
  if (!q) return null;
  /** @param {number} value */
  const at = (value) => `${3 + 94 * Math.min(1, value / top)}%`;
  /** @param {number} from @param {number} to @param {string} kind */
  const span = (from, to, kind) => h("line", { x1: at(from), x2: at(to), y1: 9, y2: 9, class: kind });
  return h(
    "svg",
    { class: "interval", "aria-hidden": "true" },
    span(0, top, "track"),
    span(q.q025, q.q975, "wide"),
    q.q975 > top && h("text", { x: "100%", y: 9, class: "beyond" }, "▸"),
    span(q.q25, q.q75, "narrow"),
    h("line", { x1: at(tick), x2: at(tick), y1: 0, y2: 18, class: "tick" }),
    h("circle", { cx: at(q.q50), cy: 9, r: 3.5 }),
  );
}

/** @param {string} label @param {Child} value @param {Child} detail @param {string} [kind] */
export function tile(label, value, detail, kind = "") {
  return h("div", { class: `tile ${kind}` }, h("span", {}, label), h("strong", {}, value), h("small", {}, detail));
}

/** @param {Flag[]} flags */
export function flagList(flags) {
  return h(
    "ul",
    { class: "flags" },
    flags.map((flag) =>
      h(
        "li",
        {},
        h("strong", {}, `${words(flag.code)}. `),
        flag.message,
        flag.years.length > 0 && ` (${yearRuns(flag.years)})`,
      ),
    ),
  );
}

/** @param {[string, Child][]} entries */
export const facts = (entries) =>
  h(
    "dl",
    {},
    entries.map(([term, value]) => [h("dt", {}, term), h("dd", {}, value)]),
  );
