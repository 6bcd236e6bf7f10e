// All that a view shows is in the address, after the #, so that any link can be shared.

/** @returns {Route} */
export function currentRoute() {
  const [, view = "", id = "", query = ""] = /^#\/([^/?]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view, id: decoded(id), query: new URLSearchParams(query) };
}

/** A link may have been cut short in the middle of a character. @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * @param {string} view
 * @param {string} id
 * @param {Record<string, string | number | null>} query empty values are left out
 */
export function href(view, id = "", query = {}) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return `#/${view}${id && "/" + encodeURIComponent(id)}${search && "?" + search}`;
}

/**
 * This view with other choices, from its first page unless one is among them.
 * @param {Record<string, string | number | null>} changes
 */
export function hrefWith(changes) {
  const { view, id, query } = currentRoute();
  return href(view, id, { ...Object.fromEntries(query), page: null, ...changes });
}
