import { meshBox, type Plan } from "@toolroom/geometry";
import {
  areaVectors,
  boxSize,
  cornerPoint,
  cross,
  dot,
  type Mesh,
  norm,
  normalize,
  triangleCentre,
} from "@toolroom/model";
import type { Loop, OutlineEdge } from "../split/outline.ts";
import type { Screw } from "./find-screws.ts";
import { pointOn, spokeTo } from "./helix.ts";
import { canTurn, turnedOut } from "./mouth.ts";

/** Sine of the draft under which a wall may be formed by either half. */
const UPRIGHT = 0.002;
/** Sine of the angle to the radius from which a wall is a rib's or a flat's, and not a facet of a round one. */
export const KEYED = 0.12;

/** The height of the largest level facet within 0.3 mm of `height`, if there is one. */
export function nearestFlat(mesh: Mesh, height: number): number {
  let best = { z: height, area: 0 };
  areaVectors(mesh).forEach(([x, y, area], triangle) => {
    const [, , z] = cornerPoint(mesh, 3 * triangle);
    const isFlat = Math.hypot(x, y) < 1e-4 * Math.abs(area);
    if (isFlat && Math.abs(z - height) < 0.3 && Math.abs(area) > best.area) best = { z, area: Math.abs(area) };
  });
  return best.z;
}

/** The top of the undrafted ribs or flats round a cap or a nut. */
function topOfRibs(mesh: Mesh, screw: Screw): number | undefined {
  const [width, length] = boxSize(meshBox(mesh));
  if (Math.max(width, length) > 2 * screw.major) return undefined;
  const tops = areaVectors(mesh).flatMap((area, triangle) => {
    const spoke = spokeTo(screw, triangleCentre(mesh, triangle));
    const isRib =
      norm(spoke) > screw.major / 2 &&
      Math.abs(area[2]) < UPRIGHT * norm(area) &&
      Math.abs(dot(area, cross(screw.axis, normalize(spoke)))) > KEYED * norm(area);
    return isRib ? Math.max(...[0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k)[2])) : [];
  });
  return tops.sort((a, b) => a - b)[Math.floor(tops.length / 2)];
}

/**
 * The parting level that a screw needs, if any, in a product that stands on its pull. A turning ring goes in
 * from the parting face, so its teeth must begin there. A cap's ribs belong in the moving half, to hold it as it is unscrewed.
 * A level core lies half in each insert.
 */
export function levelForScrews(mesh: Mesh): number | undefined {
  const screws = turnedOut(mesh, [0, 0, 1]).filter(canTurn);
  const [screw] = screws.sort((a, b) => Number(a.isInside) - Number(b.isInside) || a.axis[2] - b.axis[2]);
  if (!screw) return undefined;
  if (!screw.isInside) return faceOf(mesh, screw);
  return Math.abs(screw.axis[2]) < 0.5 ? screw.centre[2] : topOfRibs(mesh, screw);
}

/** The height at which a ring of teeth begins. */
const faceOf = (mesh: Mesh, screw: Screw): number => nearestFlat(mesh, pointOn(screw, -screw.length / 2)[2]);

/** Whether a screw is a ring of teeth that begins at the parting level, as a turning ring needs. */
export const takesRing = (mesh: Mesh, screw: Screw): boolean =>
  !screw.isInside && canTurn(screw) && Math.abs(faceOf(mesh, screw)) < 0.05;

/** The outline of helical teeth runs up and down them. Their ring forms all of that, so round it the halves meet on the level. */
export function levelRoundTeeth(impression: Mesh, plan: Plan, loops: Loop[]): Loop[] {
  const rings = turnedOut(impression, [0, 0, 1]).filter((screw) => takesRing(impression, screw));
  const range = { low: 0, high: 0 };
  const level = { exact: range, wall: range, loose: range };
  const isTooth = ({ from }: OutlineEdge) =>
    rings.some((ring) => norm(spokeTo(ring, [plan.x[from], plan.y[from], 0])) < ring.major / 2 + 0.1);
  return loops.map((loop) =>
    loop.hole || !loop.edges.every(isTooth)
      ? loop
      : { ...loop, edges: loop.edges.map((edge) => ({ ...edge, ends: [level, level] })) },
  );
}
