import type { Instance } from "@toolroom/assembly";
import {
  cutShaping,
  disagreement,
  type Exactness,
  type Hollow,
  hollowIn,
  hollowsOf,
  type Proof,
  pocketShaping,
  type StoredShape,
} from "@toolroom/brep/pieces";
import { placeMesh } from "@toolroom/geometry";
import { compose, invert } from "@toolroom/model";
import { resultKind } from "@toolroom/model/cache";
import { nearestInsert } from "@toolroom/moulding";
import { type HashedMesh, keyOf, keyOfLists } from "../../cache/cache.ts";
import type { SplitInserts } from "../../parting/split-mould.ts";
import { inCuttingOrder, recipesOf } from "../../steel/recipe.ts";
import { SolidStages } from "../../steel/solids.ts";
import type { ExactJob } from "./job.ts";
import { inThread } from "./threads.ts";

const EARLIER = "an earlier release built it on another parting surface, so its mesh is the truth";
const UNDERCUT =
  "it has an undercut that nothing forms, which is empty in its mesh and would be steel in an exact solid";

/** Before the pockets that often move. */
export const POCKETED = resultKind<StoredShape | undefined>();
export const MOULDED_PIECES = resultKind<Exactness>();
/** Of the first solid that was accepted for a part, on one split. */
export const PROOFS = resultKind<Proof>();

/** In a part's coordinates. */
function undercutsIn(part: Instance, { split, cores }: SplitInserts): Hollow[] {
  const core = nearestInsert(cores, part.frame.origin);
  if (!core || !split.findings.some(({ code }) => code === "undercut")) return [];
  const frame = compose(invert(part.frame), core.frame);
  return split.undercuts.flatMap(({ mesh }) => hollowIn(placeMesh(mesh, frame), UNDERCUT));
}

/** A part that the product shapes, made from the same blank and cuts as its mesh, which is `built`. */
export async function mouldedPiece(job: ExactJob, instance: Instance, built: HashedMesh): Promise<Exactness> {
  const { cache, assembly, build } = job;
  const meshed = await job.meshed();
  if ("faceted" in meshed) return meshed;
  const { product, inserts } = meshed;
  const { tolerance } = product.object;
  const stages = new SolidStages(cache);
  const blank = stages.blankOf(instance, inserts);
  const recipe = recipesOf(assembly.whole)(instance, blank.box, [...inserts.grooves.keys()]);
  const stored = build.products.find(({ id }) => id === product.object.id)?.split;
  const isAsSplit = stored?.cavity === inserts.split.cavity.hash && stored.core === inserts.split.core.hash;
  if (!isAsSplit && disagreement(stages.cut(blank, recipe).mesh, { mesh: built.mesh, tolerance }))
    return { faceted: EARLIER };

  const undercuts = undercutsIn(instance, inserts);
  const split = await job.split();
  if ("faceted" in split) return undercuts.length > 0 ? { faceted: UNDERCUT } : split;
  const [first, last] = inCuttingOrder(recipe).map((cuts) => cuts.flatMap(({ tools }) => tools));
  const key = keyOfLists(keyOf(split.key, blank.key), first);
  // The mesh stands for the last cuts, since some of those only pass near the part.
  return cache.getAsync(MOULDED_PIECES, keyOf(key, built.hash), async () => {
    const early = cutShaping(blank.shaping(split), first.map(pocketShaping));
    const late = last.map(pocketShaping);
    const whole = cutShaping(early, late);
    const truth = { mesh: built.mesh, tolerance, hollows: [...undercuts, ...hollowsOf(whole)] };
    const shape = await cache.getAsync(POCKETED, key, () => inThread("shaped", early));
    const rest = shape && cutShaping({ kind: "stored", shape }, late);
    const partKey = keyOf(split.key, instance.id);
    const proof = cache.find(PROOFS, partKey);
    const exact = rest && proof && (await inThread("finishedLike", rest, truth, proof));
    if (exact) return { exact };
    const result = rest && (await inThread("finished", rest, truth));
    if (result?.proof) cache.keep(PROOFS, partKey, result.proof);
    if (result && "exact" in result) return { exact: result.exact };
    if (result?.faceted === UNDERCUT) return result;
    // No other way of cutting mends a half that is wrong already.
    const side = instance.half ?? instance.item.cutFrom;
    const half = side && (await inThread("finished", split[side], { mesh: inserts.halves[side].mesh, tolerance }));
    return result && half && "faceted" in half ? result : inThread("retried", whole, truth, result);
  });
}
