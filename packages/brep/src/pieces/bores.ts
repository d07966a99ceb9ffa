import {
  compose,
  cross,
  dot,
  type Frame,
  formFrame,
  frameOf,
  norm,
  normalize,
  type Pocket,
  type Point2,
  subtract,
  translation,
} from "@toolroom/model";
import type { Shaping } from "./shaping.ts";

// Where equal bores cross, their walls touch at two points. A solid with such points may be valid, and yet not be
// read back from STEP unless the bores' seams are alike.

/** mm within which axes meet and diameters are equal. */
const SAME = 0.002;
/** mm off the diameter of one bore of such a pair: less than any drill is made to. */
export const THINNER = 0.01;

const axisOf = (pocket: Pocket): Frame => compose(formFrame(pocket), translation([pocket.form.x, pocket.form.y, 0]));

/**
 * A bore turned about its axis, and then `turn` degrees more. A level one has its seam at the top, which also keeps a
 * runner's off the parting. A slanted one has it at the side: at the end of its mouth's ellipse it is not read back.
 */
export function seamed(pocket: Pocket, turn = 0): Pocket {
  if (pocket.form.kind !== "round") return pocket;
  const { origin, z, ...own } = axisOf(pocket);
  const side = cross(z, [0, 0, 1]);
  const y = norm(side) < SAME ? own.y : normalize(side);
  const isSlanted = norm(side) >= SAME && Math.abs(z[2]) >= SAME;
  const form = { ...pocket.form, x: 0, y: 0, frame: frameOf([0, 0, 0], [0, 0, turn + (isSlanted ? 90 : 0)]) };
  return { form, frame: { origin, x: cross(y, z), y, z } };
}

/** The diameters that two bores share, if their axes cross. */
function equalDiameters(one: Pocket, other: Pocket): number[] {
  if (one.form.kind !== "round" || other.form.kind !== "round") return [];
  const [a, b, theirs] = [axisOf(one), axisOf(other), other.form.profile];
  const across = cross(a.z, b.z);
  if (norm(across) < SAME || Math.abs(dot(normalize(across), subtract(a.origin, b.origin))) > SAME) return [];
  return one.form.profile.flatMap(([own]) =>
    own > 0 && theirs.some(([each]) => Math.abs(each - own) <= SAME) ? own : [],
  );
}

/** With one of each pair of equal, crossing bores a little thinner, and the diameters that those had. Nothing if there is no such pair. */
export function withUnequalBores(shaping: Shaping): { shaping: Shaping; thinned: number[] } | undefined {
  if (shaping.kind !== "cut") return undefined;
  const [tools, thinned] = [[...shaping.tools], new Set<number>()];
  for (const [i, tool] of tools.entries()) {
    if (tool.kind !== "form" || tool.form.kind !== "round" || tool.form.fit) continue;
    const equal = tools.flatMap((other) => (other.kind === "form" ? equalDiameters(tool, other) : []));
    const profile = tool.form.profile.map(([each, z]): Point2 => [equal.includes(each) ? each - THINNER : each, z]);
    if (equal.length > 0) tools[i] = { ...tool, form: { ...tool.form, profile } };
    for (const diameter of equal) thinned.add(diameter);
  }
  return thinned.size > 0 ? { shaping: { ...shaping, tools }, thinned: [...thinned] } : undefined;
}
