// The running service as a source: lists from the API, kept until an event outdates them.

const REJECTED_SHOWN = 1000;
const KEPT_ANSWERS = 40;

/** @implements {Source} */
export class LiveSource {
  live = true;
  since = null;
  /** False while a request could only fail. */
  reachable = false;
  /** @type {Map<string, Promise<any>>} */
  #answers = new Map();
  /** @type {Map<string, Brief>} */
  #briefs = new Map();

  /** To be called once a stream is open, since events may have been missed before. */
  forgetAll() {
    this.#answers.clear();
    this.#briefs = new Map();
  }

  /** @param {string} event @param {any} data */
  hear(event, data) {
    if (event === "stock") this.#keep(data, this.#briefs);
    if (event === "removed") {
      // A list that is on its way may still have the stock.
      this.#briefs = new Map();
      this.#answers.delete("briefs");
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
    const response = await fetch(
      new URL(`api/${path}?${new URLSearchParams(query)}`, location.origin + location.pathname),
    );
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
      for (const brief of await this.#json("stocks", { view: "brief" })) this.#keep(brief, briefs);
    });
    return [...briefs.values()];
  }

  /** @param {string} stock */
  stock(stock) {
    return this.#once(`stock ${stock}`, async () => {
      const [[status], revisions] = await Promise.all([
        this.#json("stocks", { stock, view: "whole" }),
        this.#json("revisions", { stock }),
      ]);
      return status ? { status, revisions } : null;
    });
  }

  areas() {
    return this.#once("area list", () => this.#json("areas"));
  }

  indicators() {
    return this.#once("indicator list", () => this.#json("indicators"));
  }

  revisions() {
    return this.#once("revision list", () => this.#json("revisions"));
  }

  rejected() {
    return this.#once("rejected list", async () => {
      const response = await this.#ask("rejected", { limit: String(REJECTED_SHOWN) });
      return { lines: await response.json(), count: Number(response.headers.get("X-Total-Count")) };
    });
  }

  ecosystems() {
    return this.#once("ecosystem list", () => this.#json("ecosystems", { year: "latest" }));
  }

  /** @param {EcosystemYear} latest */
  ecosystem({ area, scope, division }) {
    return this.#once(`ecosystem ${area} ${scope} ${division}`, () =>
      this.#json("ecosystems", { area, scope, division }),
    );
  }
}
