// The round places that things snap to.

/** @typedef {Record<string, number>} Places  The x of each point. */

/**
 * To a point that is near, or else to a round number.
 * @param {number} x
 * @param {Places} places
 * @param {number} [reach]  How near is near, if more than half a step.
 */
export function snapped(x, places, reach = 0) {
  const step = gridStep(places);
  const [nearest] = Object.values(places).sort((first, second) => Math.abs(first - x) - Math.abs(second - x));
  const isNear = Math.abs(nearest - x) < Math.max(step * 0.6, reach);
  return isNear ? nearest : roundedTo(x, step);
}

/** @type {(x: number, step: number) => number} */
export function roundedTo(x, step) {
  return Number((Math.round(x / step) * step).toPrecision(12));
}

/** A round number, about a thirtieth of the beam. @param {Places} places */
export function gridStep(places) {
  const x = Object.values(places);
  const rough = (Math.max(...x) - Math.min(...x)) / 45 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 5].find((factor) => factor * power >= rough) ?? 10);
}
