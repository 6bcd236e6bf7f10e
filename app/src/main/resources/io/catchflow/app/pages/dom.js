// Builds elements, and brings the page into line with new ones. Text only ever becomes text nodes.

/** @typedef {Record<string, string | number | boolean | null | undefined | (() => void)>} Attributes */

const SVG_TAGS = new Set(["svg", "g", "rect", "line", "circle", "path", "text", "title", "svg:a"]);

/**
 * An element. An attribute that is false or null is left out, and a function answers clicks.
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.replace("svg:", ""))
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.onclick = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  append(element, children);
  return element;
}

/** @param {Element} parent @param {Child} child */
function append(parent, child) {
  if (Array.isArray(child)) child.forEach((each) => append(parent, each));
  else if (child instanceof Node) parent.append(child);
  else if (child !== false && child != null && child !== "") parent.append(String(child));
}

/** @param {string} selector */
export const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** What takes an element's place on paper. @type {WeakMap<Element, () => Child>} */
export const paperForms = new WeakMap();

/** What is to be drawn in each chart's element. @type {WeakMap<Element, Plot>} */
export const plots = new WeakMap();

/**
 * Gives `shown` the children of `wanted` with as few changes as it can, so that a live update
 * disturbs neither the focus, nor an open menu, nor the scroll.
 * @param {Element} shown
 * @param {Element} wanted
 */
export function patchChildren(shown, wanted) {
  const next = [...wanted.childNodes];
  const keys = new Set(next.map(keyOf));
  [...shown.childNodes].filter((node) => !keys.has(keyOf(node))).forEach((node) => node.remove());
  next.forEach((node, index) => {
    const old = shown.childNodes[index];
    if (!old || keyOf(old) !== keyOf(node)) shown.insertBefore(node, old ?? null);
    else if (old instanceof Element && node instanceof Element) patch(old, node);
    else if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
  });
  while (shown.childNodes.length > next.length) shown.lastChild?.remove();
}

/** @param {Node} node */
function keyOf(node) {
  return node.nodeName + (node instanceof Element ? (node.getAttribute("data-key") ?? "") : "");
}

/** @param {Element} shown @param {Element} wanted */
function patch(shown, wanted) {
  const plot = plots.get(wanted);
  if (plot) {
    plots.set(shown, plot);
    shown.setAttribute("aria-label", wanted.getAttribute("aria-label") ?? "");
    return;
  }
  const paperForm = paperForms.get(wanted);
  if (paperForm) paperForms.set(shown, paperForm);
  for (const name of shown.getAttributeNames()) {
    if (name !== "open" && !wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  if (shown instanceof HTMLElement && wanted instanceof HTMLElement) shown.onclick = wanted.onclick;
  const value = wanted instanceof HTMLSelectElement || wanted instanceof HTMLInputElement ? wanted.value : "";
  patchChildren(shown, wanted);
  const settable = shown instanceof HTMLSelectElement || shown instanceof HTMLInputElement;
  if (settable && shown.value !== value) shown.value = value;
}
