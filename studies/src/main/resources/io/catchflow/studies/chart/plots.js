// Draws each plot of a study's page with ECharts, from what Chart.java has put in its element.

/** @typedef {{ title: string, kind: "LINEAR" | "LOG" | "YEARS", included: number[] }} StudyAxis */
/** @typedef {"LINE" | "DASHED" | "BAND" | "DOTS" | "RINGS" | "LABEL" | "ZONE" | "LEVEL" | "UPRIGHT"} MarkShape */
/** @typedef {{ shape: MarkShape, colour: string, points: { x: number, y: number }[], radius: number, text: string }} Mark */
/** @typedef {{ across: StudyAxis, up: StudyAxis, marks: Mark[] }} StudyPlot */

/** The values that an axis must cover. @param {Mark[]} marks @param {StudyAxis} axis @param {"x" | "y"} side */
function valuesAlong(marks, axis, side) {
  const ignored = ["ZONE", side === "x" ? "LEVEL" : "UPRIGHT"];
  const shown = marks.filter((mark) => !ignored.includes(mark.shape));
  return [...axis.included, ...shown.flatMap((mark) => mark.points.map((point) => point[side]))];
}

/** The ends of a logarithmic axis, at 1, 2 or 5 times a power of ten. @param {number} low @param {number} high */
function roundEnds(low, high) {
  /** @param {number} value */
  const near = (value) => [0.5, 1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(value)));
  return {
    min: Math.max(...near(low).filter((it) => it < low)),
    max: Math.min(...near(high).filter((it) => it > high)),
  };
}

/** @param {StudyAxis} axis @param {number[]} values @param {number} nameGap */
function axisOption(axis, values, nameGap) {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
  return {
    low,
    high,
    type: axis.kind === "LOG" ? "log" : "value",
    ...(axis.kind === "LOG" && low <= high && roundEnds(low, high)),
    scale: true,
    name: axis.title,
    nameLocation: "middle",
    nameGap,
    axisLine: { onZero: false },
    axisLabel: {
      hideOverlap: true,
      formatter: axis.kind === "YEARS" ? String : (/** @type {number} */ it) => short.format(it),
    },
    splitLine: { lineStyle: { color: "#eee" } },
    ...(axis.kind === "YEARS" && { minInterval: 1 }),
  };
}

/**
 * A zone's two corners, the finite one first, since ECharts drops a zone with no corner inside the axes.
 * @param {Mark["points"]} points in which JSON has written an infinite side as text
 */
function zoneCorners(points) {
  /** @param {"x" | "y"} side */
  const nearFirst = (side) =>
    points.map((at) => Math.max(-1e15, Math.min(1e15, Number(at[side])))).sort((a, b) => Math.abs(a) - Math.abs(b));
  return nearFirst("x").map((x, index) => ({ coord: [x, nearFirst("y")[index]] }));
}

/** @param {Mark} mark */
function markSeries({ shape, colour, points, radius, text }) {
  const data = points.map(({ x, y }) => [x, y]);
  const line = { type: "line", data, color: colour, symbol: "none", z: 2 };
  const dots = { type: "scatter", data, color: colour, symbolSize: 2 * radius, z: 2 };
  /** @param {object} at */
  const rule = (at) => ({
    ...line,
    data: [],
    markLine: { symbol: "none", precision: 20, label: { show: false }, data: [at] },
  });
  switch (shape) {
    case "LINE":
      return line;
    case "DASHED":
      return { ...line, lineStyle: { width: 1, type: "dashed" } };
    case "BAND":
      // A closed outline encloses no area towards the axis, so only its inside is filled.
      return { ...line, data: [...data, ...data.slice(0, 1)], lineStyle: { width: 0 }, areaStyle: { opacity: 0.2 } };
    case "DOTS":
      return dots;
    case "RINGS":
      return { ...dots, itemStyle: { color: "none", borderColor: colour } };
    case "LABEL":
      return { ...dots, symbolSize: 0.1, label: { show: true, position: "top", color: "#222", formatter: () => text } };
    case "ZONE":
      return {
        ...line,
        data: [],
        markArea: { itemStyle: { color: colour, opacity: 0.18 }, data: [zoneCorners(points)] },
      };
    case "LEVEL":
      return rule({ yAxis: points[0]?.y });
    case "UPRIGHT":
      return rule({ xAxis: points[0]?.x });
  }
}

for (const element of document.querySelectorAll(".plot")) {
  /** @type {StudyPlot} */
  const { across, up, marks } = JSON.parse(element.getAttribute("data-plot") ?? "");
  const xAxis = axisOption(across, valuesAlong(marks, across, "x"), 26);
  const yAxis = axisOption(up, valuesAlong(marks, up, "y"), 48);
  const corners = [
    [xAxis.low, yAxis.low],
    [xAxis.high, yAxis.high],
  ];
  const extent = { type: "scatter", symbolSize: 0, data: corners.filter((corner) => corner.every(Number.isFinite)) };
  const width = Math.min(520, document.body.clientWidth);
  echarts.init(element, null, { renderer: "svg", width, height: 280 }).setOption(
    {
      animation: false,
      grid: { left: 66, right: 22, top: 20, bottom: 44 },
      xAxis,
      yAxis,
      series: [extent, ...marks.map(markSeries)].map((series) => ({ ...series, silent: true, progressive: 0 })),
    },
    true,
  );
}
