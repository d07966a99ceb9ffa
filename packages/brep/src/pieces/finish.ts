import { type Box, boxesOverlap, distance, type Mesh } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf } from "../booleans.ts";
import { type Cascade, withCascade } from "../cascade.ts";
import { meshShape } from "../mesh.ts";
import { compoundOf, facesOf } from "../shapes.ts";
import { described } from "../step/described.ts";
import { revive, type StoredShape, store } from "../stored.ts";
import type { Truth } from "./agreement.ts";
import { withUnequalBores } from "./bores.ts";
import { accepted, acceptedLike, type Bulk, type Exactness, type Proof, UNMADE, type Verdict } from "./judge.ts";
import { inStrips, make, USUAL_WAY, unified, type Way } from "./make.ts";
import type { Shaping } from "./shaping.ts";

/** mm. A box that was measured on facets may miss the true faces by so much. */
const NEARBY = 0.5;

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
/** Into which a face is divided that a reader leaves gaps in, or spans with triangles that leave it. */
const STRIPS = [2, 3, 5];

function judged(cascade: Cascade, shape: TopoDS_Shape, truth: Truth | Bulk, hasCurvesOnSurfaces: boolean): Verdict {
  const { misread = [], ...verdict } = accepted(cascade, shape, truth, hasCurvesOnSurfaces);
  const { proof } = verdict;
  if (misread.length === 0 || !proof || "volume" in truth) return verdict;
  for (const strips of STRIPS) {
    const exact = acceptedLike(cascade, inStrips(cascade, shape, misread, strips), truth, proof);
    if (!exact) continue;
    const faces = facesOf(cascade, shape);
    return { exact, proof: { ...proof, divided: { boxes: misread.map((i) => boxOf(cascade, faces[i])), strips } } };
  }
  return verdict;
}

/** Makes a part and judges it. */
export async function finished(shaping: Shaping, truth: Truth | Bulk, way?: Way): Promise<Verdict> {
  const stored = await shaped(shaping, way);
  if (!stored) return UNMADE;
  let refusal: Verdict | undefined;
  for (const { isUnified, hasCurvesOnSurfaces } of WRITINGS) {
    if (isUnified && refusal?.isWrong) continue;
    const verdict = await withCascade((cascade) => {
      const shape = revive(cascade, stored);
      return judged(cascade, isUnified ? unified(cascade, shape) : shape, truth, hasCurvesOnSurfaces);
    });
    if (verdict && "exact" in verdict) return verdict;
    if (verdict && !refusal?.isWrong) refusal = { faceted: verdict.faceted, isWrong: verdict.isWrong };
  }
  return refusal ?? UNMADE;
}

/** Quicker, for a part that differs in a few faces from one that was accepted. Gives nothing if it is not. */
export const finishedLike = (shaping: Shaping, truth: Truth, proof: Proof) =>
  withCascade((cascade) => {
    const made = make(cascade, shaping, USUAL_WAY);
    if (!made) return undefined;
    const [shape, { divided }] = [unified(cascade, made), proof];
    if (!divided) return acceptedLike(cascade, shape, truth, proof);
    const numbers = facesOf(cascade, shape).flatMap((face, i) => {
      const { min, max } = boxOf(cascade, face);
      return divided.boxes.some((box) => distance(box.min, min) + distance(box.max, max) < NEARBY) ? i : [];
    });
    return acceptedLike(cascade, inStrips(cascade, shape, numbers, divided.strips), truth, proof);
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
