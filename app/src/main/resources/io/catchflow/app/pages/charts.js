// Puts ECharts into the page, and holds the look that all charts share.

import { h, plots } from "./dom.js";
import { rounded } from "./format.js";

export const INK = "#1c2b36";
export const BLUE = "#12497a";
export const ORANGE = "#d55e00";
export const GREY = "#566573";
export const WIDE_BAND = "#d3e5f2";
export const NARROW_BAND = "#8fc3e4";

/** The width of a chart on A4, alone or beside another, in CSS pixels. */
const [PAPER_WIDTH, HALF_PAPER_WIDTH] = [676, 330];

/** @type {Map<Element, { chart: EChart, drawn: string }>} */
const mounted = new Map();

/**
 * A chart, with its figures as a table for those who cannot see or point at it.
 * @param {string} label @param {Plot} plot @param {Child} key @param {Child} figures
 */
export function figure(label, plot, key, figures) {
  const place = h("div", { class: "chart", "data-key": "chart", role: "img", "aria-label": label });
  plots.set(place, plot);
  return h("figure", {}, place, key, h("details", {}, h("summary", {}, "Figures"), figures));
}

/** Draws what is new or has changed, and lets go of what has left the page. */
export function drawCharts(printing = false) {
  for (const [element, { chart }] of mounted) {
    if (!element.isConnected) {
      chart.dispose();
      mounted.delete(element);
    }
  }
  for (const element of document.querySelectorAll(".chart")) {
    const plot = plots.get(element);
    if (!plot) continue;
    const held = mounted.get(element) ?? { chart: echarts.init(element, null, { renderer: "svg" }), drawn: "" };
    mounted.set(element, held);
    const width = printing ? (element.closest(".halves") ? HALF_PAPER_WIDTH : PAPER_WIDTH) : element.clientWidth;
    if (held.chart.getWidth() !== width) held.chart.resize({ width });
    const option = plot.option(width);
    const drawn = JSON.stringify(option) + width;
    if (drawn !== held.drawn) held.chart.setOption({ ...sharedOption(element, plot), ...option }, true);
    held.drawn = drawn;
  }
}

/** @param {Element} element @param {Plot} plot */
function sharedOption(element, plot) {
  return {
    animation: false,
    textStyle: { fontFamily: "system-ui, sans-serif", color: GREY },
    grid: { left: 10, right: 18, top: 30, bottom: 6, containLabel: true },
    tooltip: {
      trigger: plot.trigger ?? "axis",
      confine: true,
      /** An element, since a string would be read as HTML. @param {{ dataIndex: number } | { dataIndex: number }[]} at */
      formatter: (at) => {
        const lines = plots.get(element)?.tip([at].flat()[0]?.dataIndex ?? 0) ?? [];
        return h(
          "div",
          { class: "tip" },
          lines.map((line) => h("div", {}, line)),
        );
      },
    },
  };
}

/** Every year from the first given to the last. @param {{ year: number }[]} items ascending */
export function yearSpan(items) {
  const first = items[0]?.year ?? 0;
  return Array.from({ length: (items.at(-1)?.year ?? -1) - first + 1 }, (_, index) => first + index);
}

/** @param {number[]} years @param {number} width */
export function yearAxis(years, width, bars = false) {
  const step = [1, 2, 5, 10, 20, 50].find((it) => years.length / it <= width / 60) ?? 100;
  /** @param {number} index */
  const isLabelled = (index) => (years[index] ?? 0) % step === 0;
  return {
    type: "category",
    data: years,
    boundaryGap: bars || years.length === 1,
    axisLabel: { interval: isLabelled, color: GREY },
    axisTick: { interval: isLabelled, alignWithLabel: true },
    axisLine: { lineStyle: { color: "#9aa7b1" } },
  };
}

/** @param {string} name @param {(value: number) => string} [formatter] @param {object} [more] */
export function valueAxis(name, formatter, more) {
  return {
    type: "value",
    name,
    nameTextStyle: { align: "left", color: GREY },
    axisLabel: { formatter, color: GREY },
    splitLine: { lineStyle: { color: "#e8edf1" } },
    ...more,
  };
}

/** An axis of tonnes in one unit, which suits the largest. @param {(number | null | undefined)[]} tonnes */
export function massAxis(tonnes) {
  const most = Math.max(0, ...tonnes.map((it) => it ?? 0));
  const [unit, name] = most >= 2e6 ? [1e6, "Million tonnes"] : most >= 2e4 ? [1e3, "Thousand tonnes"] : [1, "Tonnes"];
  return valueAxis(name, (value) => rounded(value / unit));
}

/** A line, with a dot wherever a figure stands alone. @param {(number | null | undefined)[]} values @param {string} color @param {object} [more] */
export function curve(values, color, more) {
  const data = values.map((value, index) => ({
    value: value ?? null,
    symbolSize: values[index - 1] == null && values[index + 1] == null ? 7 : 0,
  }));
  return { type: "line", data, color, symbol: "circle", showAllSymbol: true, lineStyle: { width: 2 }, ...more };
}

/** The 95% and 50% bands and the median. @param {(Quantiles | null | undefined)[]} years @param {object} [more] for the median */
export function bands(years, more) {
  /** @param {keyof Quantiles} low @param {keyof Quantiles} high @param {string} color */
  const band = (low, high, color) => {
    const unseen = {
      type: "line",
      stack: low,
      symbol: "none",
      lineStyle: { opacity: 0 },
      silent: true,
      z: 1,
      emphasis: { disabled: true },
    };
    return [
      { ...unseen, data: years.map((q) => q?.[low] ?? null) },
      { ...unseen, data: years.map((q) => (q ? q[high] - q[low] : null)), areaStyle: { color, opacity: 1 } },
    ];
  };
  return [
    ...band("q025", "q975", WIDE_BAND),
    ...band("q25", "q75", NARROW_BAND),
    curve(
      years.map((q) => q?.q50),
      BLUE,
      more,
    ),
  ];
}
