// Writes the pages' coastline.js from Natural Earth's land at 1:110 million, as npm's world-atlas packs it.
// Usage: npm pack world-atlas@2.0.2 && tar xf world-atlas-2.0.2.tgz && node checks/derive-coastline.mjs package/land-110m.json

import { readFileSync, writeFileSync } from "node:fs";

const STEPS_IN_A_DEGREE = 5;
const TURN = 360 * STEPS_IN_A_DEGREE;
const { arcs, transform, objects } = JSON.parse(readFileSync(process.argv[2], "utf8"));

/** A TopoJSON arc is a run of differences, and a negative index names one backwards. */
function pointsOf(index) {
  let [x, y] = [0, 0];
  const points = arcs[index < 0 ? ~index : index].map(([dx, dy]) => [
    Math.round(STEPS_IN_A_DEGREE * ((x += dx) * transform.scale[0] + transform.translate[0])),
    Math.round(-STEPS_IN_A_DEGREE * ((y += dy) * transform.scale[1] + transform.translate[1])),
  ]);
  return index < 0 ? points.reverse() : points;
}

/** A ring that crosses 180 degrees is drawn at both edges, and one round the pole is closed over it. */
function flattened(ring) {
  const points = [ring[0]];
  for (const [x, y] of ring.slice(1)) points.push([x - TURN * Math.round((x - points.at(-1)[0]) / TURN), y]);
  const [[start], [end]] = [points[0], points.at(-1)];
  if (start !== end) points.push([end, TURN / 4], [start, TURN / 4]);
  return [-TURN, 0, TURN]
    .map((shift) => points.map(([x, y]) => [x + shift, y]))
    .filter((copy) => copy.some(([x]) => Math.abs(x) < TURN / 2));
}

function pathOf(ring) {
  const steps = ring.slice(1).map(([x, y], before) => [x - ring[before][0], y - ring[before][1]]);
  const moves = steps.filter(([dx, dy]) => dx || dy).flat();
  return moves.length < 6 ? "" : `M${ring[0].join(" ")}l${moves.join(" ")}z`.replaceAll(" -", "-");
}

const rings = objects.land.geometries.flatMap((land) => land.arcs.flat()).map((ring) => ring.flatMap(pointsOf));
writeFileSync(
  new URL("../app/src/main/resources/io/catchflow/app/pages/coastline.js", import.meta.url),
  `// Written by checks/derive-coastline.mjs. Made with Natural Earth, whose data are in the public domain.

export const COAST_STEPS_IN_A_DEGREE = ${STEPS_IN_A_DEGREE};

/** The land as an SVG path, with x to the east of Greenwich and y to the south of the equator. */
export const LAND =
  "${rings.flatMap(flattened).map(pathOf).join("")}";
`,
);
