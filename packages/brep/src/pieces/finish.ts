import { formatNumber, type Mesh } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cascade, withCascade } from "../cascade.ts";
import { meshShape } from "../mesh.ts";
import { isValid, solidsOf } from "../shapes.ts";
import { described, readBack } from "../step/described.ts";
import type { ExactSolid } from "../step/file.ts";
import { revive, type StoredShape, store } from "../stored.ts";
import { disagreement, type Truth } from "./agreement.ts";
import { withUnequalBores } from "./bores.ts";
import { make, USUAL_WAY, unified, type Way } from "./make.ts";
import type { Shaping } from "./shaping.ts";

/** A true solid, or why the part has to stay faceted. */
export type Exactness = { exact: ExactSolid } | { faceted: string };

/** What a part of forms alone must measure, in mm³. It may be in pieces. */
export interface Bulk {
  volume: number;
  slack: number;
}

/** mm of gap that an edge or a vertex may cover. Repair can widen it to millimetres and call the solid valid. */
const MOST_TOLERANCE = 0.02;
/** mm: of the triangles that rays are sent through. */
const FINE = 0.01;

const UNMADE = { faceted: "its holes and pockets could not be cut in an exact solid" };

/** Judges a shape by what a reader makes of its STEP records. */
export function accepted(
  cascade: Cascade,
  shape: TopoDS_Shape,
  truth: Truth | Bulk,
  hasCurvesOnSurfaces = false,
): Exactness {
  const exact = solidsOf(cascade, shape).length > 0 ? described(cascade, shape, hasCurvesOnSurfaces) : undefined;
  const read = exact && readBack(cascade, exact);
  if (!exact || !read) return UNMADE;
  const pieces = solidsOf(cascade, read).length;
  if (pieces !== exact.solids.length || !isValid(cascade, read))
    return { faceted: "its exact solid is not valid when it is read back" };
  const gap = Math.max(
    ...(["TopAbs_VERTEX", "TopAbs_EDGE"] as const).map((kind) => cascade.occ.BRep_Tool.MaxTolerance(read, kind)),
  );
  if (gap >= MOST_TOLERANCE) return { faceted: `its exact faces leave gaps of ${formatNumber(gap, 3)} mm` };
  if ("volume" in truth)
    return Math.abs(exact.volume - truth.volume) <= truth.slack
      ? { exact }
      : { faceted: "its form features gave no true solid that matches its mesh" };
  if (pieces > 1) return { faceted: `its exact solid is in ${pieces} pieces` };
  const mesh = meshShape(cascade, read, FINE);
  const why = mesh.unmeshed.length > 0 ? "a face of its exact solid cannot be checked" : disagreement(mesh, truth);
  return why ? { faceted: why } : { exact };
}

/** A step on the way to a part, to be kept. It is judged only as part of that. */
export const shaped = (shaping: Shaping, way = USUAL_WAY): Promise<StoredShape | undefined> =>
  withCascade((cascade) => {
    const shape = make(cascade, shaping, way);
    return shape && store(cascade, shape);
  });

/** Leanest first. A reader that has to lay an edge on a spline face by itself may miss it by tenths of a millimetre. */
const WRITINGS = [
  { isUnified: true, hasCurvesOnSurfaces: false },
  { isUnified: true, hasCurvesOnSurfaces: true },
  { isUnified: false, hasCurvesOnSurfaces: true },
];

/** Makes a part and judges it. */
export async function finished(shaping: Shaping, truth: Truth | Bulk, way?: Way): Promise<Exactness> {
  const stored = await shaped(shaping, way);
  let result: Exactness = UNMADE;
  if (!stored) return result;
  for (const { isUnified, hasCurvesOnSurfaces } of WRITINGS) {
    const judged = await withCascade((cascade) => {
      const shape = revive(cascade, stored);
      return accepted(cascade, isUnified ? unified(cascade, shape) : shape, truth, hasCurvesOnSurfaces);
    });
    result = judged ?? result;
    if ("exact" in result) break;
  }
  return result;
}

const OTHER_WAYS: Way[] = [
  { ...USUAL_WAY, turn: 37 },
  { fuzz: 0, turn: 14 },
  { ...USUAL_WAY, isSingly: true },
];

/** Tries the other ways to make a part, once the usual one has ended in `refusal`. That stands if none succeeds. */
export async function retried(shaping: Shaping, truth: Truth | Bulk, refusal: Exactness = UNMADE): Promise<Exactness> {
  const unequal = withUnequalBores(shaping);
  for (const way of unequal ? [USUAL_WAY, ...OTHER_WAYS] : OTHER_WAYS) {
    const result = await finished(unequal ?? shaping, truth, way);
    if ("exact" in result) return result;
  }
  return refusal;
}

/** A shape that has no mesh to agree with, such as a sheet. */
export async function describedShape(shape: StoredShape): Promise<Exactness> {
  const exact = await withCascade((cascade) => described(cascade, revive(cascade, shape)));
  return exact ? { exact } : { faceted: "its faces could not be written" };
}

export const meshedShape = (shape: StoredShape, tolerance: number): Promise<Mesh | undefined> =>
  withCascade((cascade) => meshShape(cascade, revive(cascade, shape), tolerance));
