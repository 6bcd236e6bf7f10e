// Reads what Packing.java, Steps.java and StockYears.java have made small.

/** @type {StatusClass[]} */
const PACKED_CLASSES = ["unassessed", "overfished", "maximally_sustainably_fished", "underfished"];

/** The rows of a table that was written column by column. @param {string} text @param {number} width */
function rowsOf(text, width) {
  /** @type {number[]} */
  const numbers = [];
  let [last, step, scale] = [0, 0, 1];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 63;
    step += (digit % 32) * scale;
    scale *= 32;
    if (digit < 32) {
      last += step % 2 ? -(step + 1) / 2 : step / 2;
      numbers.push(last);
      step = 0;
      scale = 1;
    }
  }
  const length = numbers.length / width;
  return Array.from({ length }, (_, row) => (/** @type {number} */ column) => numbers[column * length + row] ?? 0);
}

/** @param {number} code */
const ratioOf = (code) => (code ? (code - 1) / 100 : null);

/** @param {number} code */
const probabilityOf = (code) => (code ? Math.min(1, Math.max(0, (code - 1.5) / 200)) : null);

/** @param {number} code */
const tonnesOf = (code) => (code ? (100 + ((code - 1) % 900)) * 10 ** (Math.floor((code - 1) / 900) - 5) : 0);

/** @param {number[]} levels @returns {Quantiles} */
const quantilesOf = ([q025 = 0, q25 = 0, q50 = 0, q75 = 0, q975 = 0]) => ({ q025, q25, q50, q75, q975 });

/** Five columns, each a quantile less the one below it. @param {(column: number) => number} row @param {number} first */
function ratiosOf(row, first) {
  let code = 0;
  return row(first) ? quantilesOf([0, 1, 2, 3, 4].map((level) => ratioOf((code += row(first + level))) ?? 0)) : null;
}

/** @param {any} value */
function unpacked(value) {
  if (value.$q) return quantilesOf(value.$q);
  if (value.$y) {
    const earlier = rowsOf(value.$y[0], 11);
    return [...earlier.map((row) => ({ year: row(0), bbmsy: ratiosOf(row, 1), ffmsy: ratiosOf(row, 6) })), value.$y[1]];
  }
  if (value.$p != null) {
    return rowsOf(value.$p, 7).map((row) => ({
      year: row(0),
      bbmsy: ratiosOf(row, 1),
      overfished: probabilityOf(row(6)),
    }));
  }
  if (!value.$c) return value;
  return rowsOf(value.$c[0], 1).map((row, index) => {
    const tonnes = value.$c[1][index];
    return typeof tonnes === "number"
      ? { year: row(0), tonnes, discardedTonnes: null, state: "reported", provisional: false, undividedTonnes: null }
      : tonnes;
  });
}

/** Two characters in base 91 hold 13 bits, and a lone last one six. @param {string} digits */
function bytesOf(digits) {
  /** @param {number} at */
  const digit = (at) => (at < digits.length ? digits.charCodeAt(at) - (digits.charAt(at) < "<" ? 35 : 36) : 0);
  const bytes = new Uint8Array(Math.floor(Math.floor(6.5 * digits.length) / 8));
  let [bits, held, filled] = [0, 0, 0];
  for (let at = 0; at < digits.length; at += 2) {
    bits |= (digit(at) + 91 * digit(at + 1)) << held;
    for (held += 13; held >= 8 && filled < bytes.length; held -= 8, bits >>= 8) bytes[filled++] = bits & 255;
  }
  return bytes;
}

/** @param {string} digits */
export async function unpack(digits) {
  const bytes = bytesOf(digits);
  const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  return JSON.parse(text, (_, value) => (value && typeof value === "object" ? unpacked(value) : value));
}

/**
 * The stock as it counts in a year's shares, or null if it does not. Its quartiles are not known.
 * @param {Brief} stock @param {PackedYears} years @param {number} year
 * @returns {Brief | null}
 */
export function stockInYear(stock, years, year) {
  const row = rowsOf(years.steps, 10).find((it) => it(0) === year);
  if (!row) return null;
  const status = PACKED_CLASSES[row(2)] ?? "unassessed";
  const [median, overfished] = [ratioOf(row(4)), probabilityOf(row(8))];
  return {
    ...stock,
    year: year - row(1),
    status,
    evidence: status === "unassessed" ? "none" : row(3) ? "assessment" : years.evidence,
    reason: status === "unassessed" ? (stock.reason ?? "not_estimated_that_year") : null,
    bbmsy: median == null ? null : quantilesOf([ratioOf(row(5)) ?? 0, median, median, median, ratioOf(row(6)) ?? 0]),
    ffmsy: ratioOf(row(7)),
    probabilities: overfished == null ? null : { overfished },
    tonnes: tonnesOf(row(9)),
  };
}
