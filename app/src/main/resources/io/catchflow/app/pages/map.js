// A map with a figure for each area. It is in plain degrees, so that a boundary needs no projection.

import { COAST_STEPS_IN_A_DEGREE, LAND } from "./coastline.js";
import { h } from "./dom.js";
import { percent } from "./format.js";
import { placeOf } from "./places.js";
import { legend, note, swatch } from "./widgets.js";

const [MAP_WIDTH, MAP_HEIGHT] = [1000, 430];
const LEAST_DEGREES_ACROSS = 40;
const MARKER_RADIUS = 20;
const PHONE_PIXELS = 640;
const SHADES = ["#fdeedd", "#fbcf9f", "#f5a45d", "#b84e00", "#6e2c00"];
const NO_FIGURE = "#e3e8ec";

/** @typedef {{ area: string, label: string, value: number | null | undefined, detail: string, link: string }} Mark */
/** @typedef {{ x: number, y: number }} Point */

/** @param {number[]} ring longitudes and latitudes in turn @returns {Point[]} */
const cornersOf = (ring) => ring.flatMap((x, at) => (at % 2 ? [] : [{ x, y: -(ring[at + 1] ?? 0) }]));

/** @param {Point[]} corners */
function boxOf(corners) {
  /** @param {"x" | "y"} axis */
  const range = (axis) => ({
    low: corners.reduce((least, it) => Math.min(least, it[axis]), Infinity),
    high: corners.reduce((most, it) => Math.max(most, it[axis]), -Infinity),
  });
  const [x, y] = [range("x"), range("y")];
  return { x: (x.low + x.high) / 2, y: (y.low + y.high) / 2, width: x.high - x.low, height: y.high - y.low };
}

/** The middle of its largest part, since an area may be cut in two at 180 degrees. @param {string} area @param {Point[][]} rings */
function anchorOf(area, rings) {
  const [largest] = rings.map(boxOf).sort((a, b) => b.width * b.height - a.width * a.height);
  const place = placeOf(area);
  return largest ?? (place && { x: place[0], y: -place[1] });
}

/** The part of the world that holds all the corners with a margin. @param {Point[]} corners */
function windowOn(corners) {
  const box = boxOf(corners);
  const wanted = 1.25 * Math.max(box.width, (box.height * MAP_WIDTH) / MAP_HEIGHT);
  const scale = MAP_WIDTH / Math.min(360, Math.max(LEAST_DEGREES_ACROSS, wanted));
  /** @param {number} middle @param {number} size @param {number} limit */
  const start = (middle, size, limit) => Math.max(-limit, Math.min(limit - size, middle - size / 2));
  return { scale, left: start(box.x, MAP_WIDTH / scale, 180), top: start(box.y, MAP_HEIGHT / scale, 90) };
}

/** Pushes markers apart until none covers another. @param {Point[]} markers @param {number} radius */
function spread(markers, radius) {
  for (let round = 0; round < 40; round++) {
    markers.forEach((one, index) => {
      for (const other of markers.slice(0, index)) {
        const [dx, dy] = [one.x - other.x || Math.cos(index) / 10, one.y - other.y || Math.sin(index) / 10];
        const push = Math.max(0, (radius + 1) / Math.hypot(dx, dy) - 0.5);
        [one.x, one.y, other.x, other.y] = [
          one.x + push * dx,
          one.y + push * dy,
          other.x - push * dx,
          other.y - push * dy,
        ];
      }
      one.x = Math.max(radius, Math.min(MAP_WIDTH - radius, one.x));
      one.y = Math.max(radius, Math.min(MAP_HEIGHT - radius, one.y));
    });
  }
}

/** @param {Mark} mark @param {number[]} steps */
const shadeOf = ({ value }, steps) => (value == null ? -1 : steps.filter((step) => value >= step).length);

/** @param {Mark & Point & { anchor: Point }} it @param {number} radius @param {number} shade */
function marker(it, radius, shade) {
  const text = `${it.label}: ${it.detail}`;
  const named = radius === MARKER_RADIUS && it.area.length <= 5;
  return h(
    "svg:a",
    { href: it.link, "aria-label": text, "data-key": it.area },
    h("title", {}, text),
    h("circle", { cx: it.x, cy: it.y, r: radius, fill: SHADES[shade] ?? NO_FIGURE }),
    h(
      "g",
      { class: shade > 2 && "light" },
      named && h("text", { x: it.x, y: it.y - 10, class: "area" }, it.area),
      h(
        "text",
        { x: it.x, y: it.y + (named ? 4 : 0), "font-size": ((it.value ?? 0) < 0.995 ? 0.68 : 0.56) * radius },
        percent(it.value),
      ),
    ),
  );
}

/**
 * Null if no area has a known place.
 * @param {string} label @param {Mark[]} marks @param {Boundaries} boundaries
 * @param {number[]} steps the four values at which the shade darkens
 */
export function areaMap(label, marks, boundaries, steps) {
  const placed = marks.flatMap((mark) => {
    const rings = (Object.hasOwn(boundaries, mark.area) ? (boundaries[mark.area] ?? []) : []).map(cornersOf);
    const anchor = anchorOf(mark.area, rings);
    return anchor ? [{ ...mark, rings, anchor }] : [];
  });
  if (placed.length === 0) return null;
  const { scale, left, top } = windowOn(placed.flatMap((it) => [it.anchor, ...it.rings.flat()]));
  /** @param {Point} point */
  const drawn = ({ x, y }) => ({
    x: Math.round(10 * scale * (x - left)) / 10,
    y: Math.round(10 * scale * (y - top)) / 10,
  });
  // A phone shrinks the map to a third, and its figures must stay legible.
  const radius = (placed.length > 30 ? 0.7 : 1) * MARKER_RADIUS * (innerWidth < PHONE_PIXELS ? 2 : 1);
  const markers = placed.map((it) => ({ ...it, ...drawn(it.anchor), anchor: drawn(it.anchor) }));
  spread(markers, radius);
  /** @param {Point[]} ring */
  const outline = (ring) =>
    `M${ring
      .map(drawn)
      .map(({ x, y }) => `${x} ${y}`)
      .join(" ")}z`;
  const picture = h(
    "svg",
    { class: "map", viewBox: `0 0 ${MAP_WIDTH} ${MAP_HEIGHT}`, role: "group", "aria-label": label },
    h(
      "g",
      {},
      placed.map(
        (it) =>
          it.rings.length > 0 &&
          h("path", {
            class: "boundary",
            d: it.rings.map(outline).join(""),
            fill: SHADES[shadeOf(it, steps)] ?? NO_FIGURE,
          }),
      ),
    ),
    h("path", {
      class: "land",
      d: LAND,
      transform: `translate(${-scale * left} ${-scale * top}) scale(${scale / COAST_STEPS_IN_A_DEGREE})`,
    }),
    h(
      "g",
      {},
      markers.map((it) => h("line", { x1: it.anchor.x, y1: it.anchor.y, x2: it.x, y2: it.y })),
    ),
    markers.map((it) => marker(it, radius, shadeOf(it, steps))),
  );
  const absent = marks.filter((mark) => !placed.some((it) => it.area === mark.area));
  return h(
    "figure",
    {},
    picture,
    legend(
      SHADES.map((shade, at) => [
        swatch(shade),
        at === 0 ? `Under ${percent(steps[0])}` : `From ${percent(steps[at - 1])}`,
      ]),
    ),
    note(
      absent.length > 0 &&
        `Not on the map, for want of a boundary: ${absent.length > 5 ? `${absent.length} areas` : absent.map((it) => it.label).join(", ")}. `,
      "Coastline from Natural Earth.",
    ),
  );
}
