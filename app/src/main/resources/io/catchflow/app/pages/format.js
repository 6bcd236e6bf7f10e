// Numbers, times and codes in words.

export const NONE = "–";

/** @type {{ id: StatusClass, share: keyof Shares, label: string, mark: string, colour: string }[]} */
export const CLASSES = [
  { id: "overfished", share: "overfished", label: "Overfished", mark: "▼", colour: "#d55e00" },
  {
    id: "maximally_sustainably_fished",
    share: "maximallySustainablyFished",
    label: "Maximally sustainably fished",
    mark: "●",
    colour: "#8fc3e4",
  },
  { id: "underfished", share: "underfished", label: "Underfished", mark: "▲", colour: "#12497a" },
];

/** @type {Record<string, string>} */
export const EVIDENCE = {
  assessment: "An assessment, as stated",
  biomass: "A biomass series",
  index: "An index or effort",
  past_assessment: "A past assessment",
  catch_only: "Catch alone",
};

export const SCREENING = "Status from catch alone is a screening tool, not quota advice.";

const WHOLE = new Intl.NumberFormat("en");
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" });

/** @param {number} value */
export const count = (value) => WHOLE.format(value);

/** @param {number} value @param {string} noun */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number | null | undefined} value */
export const ratio = (value) => (value == null ? NONE : value.toFixed(2));

/** @param {number | null | undefined} value */
export const rounded = (value) => (value == null ? NONE : THREE_DIGITS.format(value));

/** @param {string} instant */
export const moment = (instant) => MOMENT.format(new Date(instant));

/** @param {string} instant */
export const day = (instant) => DAY.format(new Date(instant));

/** Never rounded to none or all unless it is. @param {number | null | undefined} share */
export function percent(share) {
  if (share == null) return NONE;
  if (share > 0 && share < 0.005) return "<1%";
  return share > 0.995 && share < 1 - 1e-9 ? ">99%" : `${Math.round(100 * share)}%`;
}

/** @param {number | null | undefined} tonnes */
export function mass(tonnes) {
  if (tonnes == null) return NONE;
  if (tonnes >= 1e9) return `${rounded(tonnes / 1e9)} Gt`;
  return tonnes >= 1e6 ? `${rounded(tonnes / 1e6)} Mt` : `${rounded(tonnes)} t`;
}

/** @param {Quantiles | null | undefined} q @param {(value: number) => string} show */
export const interval = (q, show) => (q ? `${show(q.q025)} to ${show(q.q975)}` : NONE);

/** @param {Quantiles | null | undefined} q @param {(value: number) => string} show */
export const withInterval = (q, show) => (q ? `${show(q.q50)} (${interval(q, show)})` : NONE);

/** @param {string} text */
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A code such as too_short as "Too short". @param {string} code */
export function words(code) {
  const text = code
    .replaceAll("_", " ")
    .replace(/\b(vgpm|msy|sst|par|cv)\b/g, (it) => it.toUpperCase())
    .replace(/\b(eppley|hirata|brewin|fmsy)\b/g, capitalised);
  return capitalised(text);
}

/** Ascending years as "1990–1993, 2001". @param {number[]} years */
export function yearRuns(years) {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, index) => (start === ends[index] ? start : `${start}–${ends[index]}`)).join(", ");
}

/** @param {{ area: string, name: string | null }} area */
export function areaLabel({ area, name }) {
  if (name) return `${area} · ${name}`;
  return area === "unspecified" ? "No area given" : `Area ${area}`;
}

export const byText = new Intl.Collator("en", { numeric: true }).compare;

/** @param {string} text */
const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A test of whether some texts hold every word of a search, whatever the case or accents. @param {string} search */
export function searchFor(search) {
  const sought = searchable(search).split(/\s+/).filter(Boolean);
  return (/** @type {(string | null)[]} */ texts) => {
    const text = sought.length > 0 ? searchable(texts.join("\n")) : "";
    return sought.every((word) => text.includes(word));
  };
}
