// The report: the views, over the data that Report.java has put into this same file.

import { startViews } from "./app.js";
import { part } from "./dom.js";
import { moment } from "./format.js";
import { unpack } from "./packed.js";

/** @param {string} id */
const compressedPart = (id) => unpack(part(`#${id}`).textContent ?? "");

/**
 * @type {{ madeAt: string, name: string | null, stocksInAPart: number, stocks: Brief[], areas: AreaSummary[], ecosystems: EcosystemYear[],
 *   revisions: Change[], rejected: RejectedLine[], rejectedCount: number, indicators: Indicator[], since: Source["since"],
 *   boundaries: Boundaries }}
 */
const tables = await compressedPart("tables");

/** @type {Promise<Map<string, PackedYears>> | undefined} */
let yearsOfStocks;

/** The part last read, which the next stock is often in too. @type {{ number: number, stocks: Promise<StockWithHistory[]> } | undefined} */
let lastPart;

/** @type {Source} */
const ownFile = {
  live: false,
  edition: { name: tables.name, madeAt: tables.madeAt },
  since: tables.since,
  stocks: async () => tables.stocks,
  years: () =>
    (yearsOfStocks ??= compressedPart("years").then(
      (/** @type {PackedYears[]} */ all) => new Map(all.map((it) => [it.stock, it])),
    )),
  areas: async () => tables.areas,
  boundaries: async () => tables.boundaries,
  indicators: async () => tables.indicators,
  revisions: async () => tables.revisions,
  rejected: async () => ({ lines: tables.rejected, count: tables.rejectedCount }),
  ecosystems: async () => tables.ecosystems,
  ecosystem: (latest) => compressedPart(`ecosystem-${tables.ecosystems.indexOf(latest)}`),
  async stock(id) {
    const index = tables.stocks.findIndex((it) => it.stock === id);
    if (index < 0) return null;
    const number = Math.floor(index / tables.stocksInAPart);
    if (lastPart?.number !== number) lastPart = { number, stocks: compressedPart(`stocks-${number}`) };
    return (await lastPart.stocks)[index % tables.stocksInAPart] ?? null;
  },
};

part("#state").textContent = `${tables.name ? `${tables.name},` : "Report of"} ${moment(tables.madeAt)}`;
startViews(ownFile, console.error)();
