// Where the map marks an area for which no boundary was sent. The points are model-labelled, and approximate.

/** FAO's marine areas and the large marine ecosystems, each as longitude and latitude. @type {Record<string, [number, number]>} */
// prettier-ignore
const PLACES = {
  18: [100, 78], 21: [-50, 45], 27: [-15, 53], 31: [-62, 24], 34: [-28, 16], 37: [18, 35],
  41: [-40, -32], 47: [0, -26], 48: [-15, -60], 51: [60, -15], 57: [100, -24], 58: [85, -58],
  61: [155, 37], 67: [-148, 49], 71: [155, 4], 77: [-135, 12], 81: [-150, -40], 87: [-95, -25],
  88: [-140, -66], LME1: [-168, 58], LME2: [-145, 57], LME3: [-126, 35], LME4: [-111, 27], LME5: [-90, 25],
  LME6: [-79, 30], LME7: [-70, 41], LME8: [-62, 44], LME9: [-53, 51], LME10: [-162, 22], LME11: [-92, 11],
  LME12: [-75, 15], LME13: [-76, -24], LME14: [-62, -46], LME15: [-47, -27], LME16: [-36, -12], LME17: [-50, 4],
  LME18: [-60, 68], LME19: [-15, 72], LME20: [38, 74], LME21: [3, 68], LME22: [3, 56], LME23: [19, 58],
  LME24: [-8, 50], LME25: [-10, 41], LME26: [17, 36], LME27: [-17, 25], LME28: [0, 3], LME29: [13, -24],
  LME30: [39, -22], LME31: [48, 2], LME32: [62, 17], LME33: [38, 21], LME34: [89, 14], LME35: [101, 10],
  LME36: [114, 14], LME37: [121, 7], LME38: [120, -5], LME39: [135, -11], LME40: [150, -17], LME41: [155, -29],
  LME42: [146, -41], LME43: [125, -35], LME44: [112, -28], LME45: [119, -17], LME46: [174, -41], LME47: [125, 29],
  LME48: [123, 36], LME49: [138, 31], LME50: [135, 41], LME51: [152, 44], LME52: [149, 54], LME53: [170, 58],
  LME59: [-19, 64], LME60: [-7, 62],
};

/** A subarea such as 27.4 is marked in its FAO area. @param {string} area */
export function placeOf(area) {
  const id = /^(LME\d+$|\d\d(?=$|\.))/.exec(area)?.[0];
  return id ? PLACES[id] : undefined;
}
