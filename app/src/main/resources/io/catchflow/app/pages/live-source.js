// The running service as a source: lists from the API, kept until an event outdates them.

const REJECTED_SHOWN = 2000;

/** Enough for the most sheets that are shown at once. */
const KEPT_ANSWERS = 600;

/** With more stocks than this outdated, it is quicker to ask for the years of all. */
const MOST_ASKED_SINGLY = 12;

/** @implements {Source} */
export class LiveSource {
  live = true;
  since = null;
  edition = null;
  /** False while a request could only fail. */
  reachable = false;
  /** @type {Map<string, Promise<any>>} */
  #answers = new Map();
  /** @type {Map<string, Brief>} */
  #briefs = new Map();
  /** @type {Map<string, PackedYears>} */
  #years = new Map();

  /** To be called once a stream is open, since events may have been missed before. */
  forgetAll() {
    this.#answers.clear();
    this.#years.clear();
    this.#briefs = new Map();
  }

  /** @param {string} event @param {any} data */
  hear(event, data) {
    if (event === "stock") this.#keep(data, this.#briefs);
    if (event === "removed") {
      // A list that is on its way may still have the stock.
      this.#briefs = new Map();
      this.#answers.delete("briefs");
      this.#years.delete(data.stock);
    }
    if (event === "settled") this.#answers.delete("rejected list");
    if (["stock", "removed", "revision"].includes(event)) this.#answers.delete(`stock ${data.stock}`);
    if (event === "ecosystem") this.#answers.delete(`ecosystem ${data.area} ${data.scope} ${data.division}`);
    this.#answers.delete(`${event} list`);
  }

  /** A list and an event may cross. @param {Brief} brief @param {Map<string, Brief>} briefs */
  #keep(brief, briefs) {
    if (brief.revision >= (briefs.get(brief.stock)?.revision ?? 0)) briefs.set(brief.stock, brief);
  }

  /** @template T @param {string} key @param {() => Promise<T>} load @returns {Promise<T>} */
  #once(key, load) {
    const answer = this.#answers.get(key) ?? load();
    // Put last, so that the least recently used goes first.
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    answer.catch(() => this.#answers.delete(key));
    [...this.#answers.keys()].slice(0, -KEPT_ANSWERS).forEach((old) => this.#answers.delete(old));
    return answer;
  }

  /** @param {string} path @param {Record<string, string>} query */
  async #ask(path, query = {}) {
    if (!this.reachable) throw new Error("not connected");
    // From the location's parts, since fetch refuses an address that was opened with a password in it.
    const response = await fetch(new URL(`${path}?${new URLSearchParams(query)}`, location.origin + location.pathname));
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
    return response;
  }

  /** @param {string} path @param {Record<string, string>} [query] */
  async #json(path, query) {
    return (await this.#ask(path, query)).json();
  }

  async stocks() {
    const briefs = this.#briefs;
    await this.#once("briefs", async () => {
      for (const brief of await this.#json("api/stocks", { view: "brief" })) this.#keep(brief, briefs);
    });
    return [...briefs.values()];
  }

  /** @param {string} stock */
  stock(stock) {
    return this.#once(`stock ${stock}`, async () => {
      const [[status], revisions] = await Promise.all([
        this.#json("api/stocks", { stock, view: "whole" }),
        this.#json("api/revisions", { stock }),
      ]);
      return status ? { status, revisions } : null;
    });
  }

  async years() {
    const outdated = (await this.stocks()).filter((it) => (this.#years.get(it.stock)?.revision ?? -1) < it.revision);
    const queries = outdated.length > MOST_ASKED_SINGLY ? [undefined] : outdated.map(({ stock }) => ({ stock }));
    const answers = await Promise.all(queries.map((query) => this.#json("pages/years", query)));
    for (const years of answers.flat()) this.#years.set(years.stock, years);
    return this.#years;
  }

  boundaries() {
    return this.#once("boundaries list", () => this.#json("pages/boundaries"));
  }

  areas() {
    return this.#once("area list", () => this.#json("api/areas"));
  }

  indicators() {
    return this.#once("indicator list", () => this.#json("api/indicators"));
  }

  revisions() {
    return this.#once("revision list", () => this.#json("api/revisions"));
  }

  rejected() {
    return this.#once("rejected list", async () => {
      const response = await this.#ask("api/rejected", { limit: String(REJECTED_SHOWN) });
      return { lines: await response.json(), count: Number(response.headers.get("X-Total-Count")) };
    });
  }

  ecosystems() {
    return this.#once("ecosystem list", () => this.#json("api/ecosystems", { year: "latest" }));
  }

  /** @param {EcosystemYear} latest */
  ecosystem({ area, scope, division }) {
    return this.#once(`ecosystem ${area} ${scope} ${division}`, () =>
      this.#json("api/ecosystems", { area, scope, division }),
    );
  }
}
