// The report: the views, over the data that Report.java has put into this same file.

import { part, startViews } from "./app.js";
import { moment } from "./format.js";

/** @param {[number, number, number, number, number]} levels */
const quantilesOf = ([q025, q25, q50, q75, q975]) => ({ q025, q25, q50, q75, q975 });

/** Reads JSON in which quantiles and years' estimates are lists. @param {string} text */
function parsePacked(text) {
  return JSON.parse(text, (_, value) => {
    if (value?.$q) return quantilesOf(value.$q);
    if (!value?.$y) return value;
    const [year, bbmsy, ffmsy] = value.$y;
    return { year, bbmsy: quantilesOf(bbmsy), ffmsy: ffmsy && quantilesOf(ffmsy) };
  });
}

/** @param {string} id */
async function compressedPart(id) {
  const bytes = Uint8Array.from(atob(part(`#${id}`).textContent ?? ""), (char) => char.charCodeAt(0));
  return parsePacked(
    await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text(),
  );
}

/**
 * @type {{ madeAt: string, name: string | null, stocksInAPart: number, stocks: Brief[], areas: AreaSummary[], ecosystems: EcosystemYear[],
 *   revisions: Change[], rejected: RejectedLine[], rejectedCount: number, indicators: Indicator[], since: Source["since"] }}
 */
const tables = parsePacked(part("#tables").textContent ?? "");

/** @type {Source} */
const ownFile = {
  live: false,
  since: tables.since,
  stocks: async () => tables.stocks,
  areas: async () => tables.areas,
  indicators: async () => tables.indicators,
  revisions: async () => tables.revisions,
  rejected: async () => ({ lines: tables.rejected, count: tables.rejectedCount }),
  ecosystems: async () => tables.ecosystems,
  ecosystem: (latest) => compressedPart(`ecosystem-${tables.ecosystems.indexOf(latest)}`),
  async stock(id) {
    const index = tables.stocks.findIndex((it) => it.stock === id);
    if (index < 0) return null;
    return (await compressedPart(`stocks-${Math.floor(index / tables.stocksInAPart)}`))[index % tables.stocksInAPart];
  },
};

part("#state").textContent = `${tables.name ? `${tables.name},` : "Report of"} ${moment(tables.madeAt)}`;
startViews(ownFile, console.error)();
