// The unit that a bare number has in each field.

/** @import {Model, Path} from "../types.js" */

/** @type {(model: Model, path: Path) => string} */
export function unitAt({ beam, units: { force, length }, inLetters }, path) {
  if (inLetters) return "";
  const moment = `${force}·${length}`;
  if (path[0] === "points") return length;
  if (path[0] === "EI") return `${moment}²`;
  if (path[0] === "train") {
    const key = path[1] === "patch" ? path[2] : path[1];
    return (
      { axles: force, spacings: length, length, lane: `${force}/${length}`, down: `${force}/${length}` }[key] ?? ""
    );
  }

  const load = path[0] === "loads" ? beam.loads[path[1]] : null;
  if (["down", "up", "right", "left", "force"].includes(String(path[2]))) {
    return load && "from" in load && !load.total ? `${force}/${length}` : force;
  }
  /** @type {Record<string, string>} */
  const units = {
    cw: moment,
    ccw: moment,
    k_rot: `${moment}/rad`,
    k: `${force}/${length}`,
    rotation: "rad",
    settlement: length,
    depth: length,
  };
  return units[path[2]] ?? "";
}
