import { type Box, boxesOverlap, type Mesh } from "@toolroom/model";
import { boxOf } from "../booleans.ts";
import { withCascade } from "../cascade.ts";
import { meshShape } from "../mesh.ts";
import { compoundOf, facesOf } from "../shapes.ts";
import { described } from "../step/described.ts";
import { revive, type StoredShape, store } from "../stored.ts";
import type { Truth } from "./agreement.ts";
import { withUnequalBores } from "./bores.ts";
import { accepted, acceptedLike, type Bulk, type Exactness, type Proof, UNMADE, type Verdict } from "./judge.ts";
import { halved, make, USUAL_WAY, unified, type Way } from "./make.ts";
import type { Shaping } from "./shaping.ts";

/** mm. A box that was measured on facets may miss the true faces by so much. */
const NEARBY = 0.5;

/** A step on the way to a part, to be kept. It is judged only as part of that. */
export const shaped = (shaping: Shaping, way = USUAL_WAY): Promise<StoredShape | undefined> =>
  withCascade((cascade) => {
    const shape = make(cascade, shaping, way);
    return shape && store(cascade, shape);
  });

/**
 * Leanest first. A reader that has to lay an edge on a spline face by itself may miss it by tenths of a millimetre, and
 * one that meshes a face of a full turn may span it with triangles that leave it.
 */
const WRITINGS = [
  { tidied: unified, hasCurvesOnSurfaces: false },
  { tidied: unified, hasCurvesOnSurfaces: true },
  { tidied: undefined, hasCurvesOnSurfaces: true },
  { tidied: halved, hasCurvesOnSurfaces: true },
];

/** Makes a part and judges it. */
export async function finished(shaping: Shaping, truth: Truth | Bulk, way?: Way): Promise<Verdict> {
  const stored = await shaped(shaping, way);
  if (!stored) return UNMADE;
  let refusal: Verdict | undefined;
  for (const { tidied, hasCurvesOnSurfaces } of WRITINGS) {
    if (tidied && refusal?.isWrong) continue;
    const judged = await withCascade((cascade) => {
      const shape = revive(cascade, stored);
      return accepted(cascade, tidied?.(cascade, shape) ?? shape, truth, hasCurvesOnSurfaces);
    });
    if (judged && "exact" in judged) return judged;
    if (!refusal?.isWrong) refusal = judged ?? refusal;
  }
  return refusal ?? UNMADE;
}

/** Quicker, for a part that differs in a few faces from one that was accepted. Gives nothing if it is not. */
export const finishedLike = (shaping: Shaping, truth: Truth, proof: Proof) =>
  withCascade((cascade) => {
    const shape = make(cascade, shaping, USUAL_WAY);
    return shape && acceptedLike(cascade, unified(cascade, shape), truth, proof);
  });

const OTHER_WAYS: Way[] = [
  { ...USUAL_WAY, turn: 37 },
  { fuzz: 0, turn: 14 },
  { ...USUAL_WAY, isSingly: true },
];

/** Tries the other ways to make a part, once the usual one has ended in `refusal`. That stands if none succeeds. */
export async function retried(shaping: Shaping, truth: Truth | Bulk, refusal: Exactness = UNMADE): Promise<Exactness> {
  for (const way of OTHER_WAYS) {
    const result = await finished(shaping, truth, way);
    if ("exact" in result) return { exact: result.exact };
  }
  const unequal = withUnequalBores(shaping);
  if (!unequal) return refusal;
  for (const way of [USUAL_WAY, ...OTHER_WAYS]) {
    const result = await finished(unequal.shaping, truth, way);
    if ("exact" in result) return { exact: result.exact, thinned: unequal.thinned };
  }
  return refusal;
}

/** A shape that has no mesh to agree with, such as a sheet. */
export async function describedShape(shape: StoredShape): Promise<Exactness> {
  const exact = await withCascade((cascade) => described(cascade, revive(cascade, shape)));
  return exact ? { exact } : { faceted: "its faces could not be written" };
}

/** With `near`, only the faces that reach into one of those boxes. */
export const meshedShape = (shape: StoredShape, tolerance: number, near?: Box[]): Promise<Mesh | undefined> =>
  withCascade((cascade) => {
    const faces = facesOf(cascade, revive(cascade, shape)).filter((face) => {
      const own = boxOf(cascade, face);
      return near?.some((box) => boxesOverlap(box, own, -NEARBY)) ?? true;
    });
    return meshShape(cascade, compoundOf(cascade, faces), tolerance);
  });
