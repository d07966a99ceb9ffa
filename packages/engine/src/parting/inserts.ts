import type { Instance } from "@toolroom/assembly";
import { cutShaping, formsShaping, type Shaping } from "@toolroom/brep/pieces";
import { formsSolid, placeSolid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import {
  type Box,
  type BuiltStripping,
  boxSize,
  type Finding,
  InputError,
  orRefusal,
  type PartingFace,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import {
  type ActionRecipe,
  actionOf,
  editParting,
  type PartingEdit,
  type PartingSheet,
  partingPaths,
  type StripRules,
  splitBlock,
  withStripped,
} from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf } from "../cache/cache.ts";
import { partingOf } from "./parting.ts";

export interface Halves {
  cavity: HashedMesh;
  core: HashedMesh;
}

export interface SideCore extends HashedMesh, Pick<ActionRecipe, "direction" | "travel" | "half" | "turn"> {
  /** The instance that it is. */
  part: string;
}

export interface Split extends Halves {
  /** What the inserts share, and the side actions that were to be cut from it. */
  block: Box;
  actions: ActionRecipe[];
  /** Where the halves meet. */
  surface: PartingFace[];
  /** The halves before any side action is cut from them. */
  plain: Halves;
  sideCores: SideCore[];
  /** `core` has this steel, and `unstripped` has not. */
  stripped: (Omit<BuiltStripping, "mesh"> & HashedMesh)[];
  unstripped: HashedMesh;
  undercuts: HashedMesh[];
  /** In the inserts' coordinates. */
  findings: Finding[];
  lines: Vec3[][];
}

export const SPLITS = resultKind<Split | InputError>();
const WIDENED = resultKind<HashedMesh>();

/** The two inserts before any pocket. The block is the plan that both share: a larger one gets a flat rim on its half. */
export function splitInserts(
  cache: ResultCache,
  impression: HashedMesh,
  cavity: Instance,
  core: Instance,
  edits: (PartingEdit | PartingSheet)[],
  actions: ActionRecipe[],
  rules: StripRules | undefined,
): { split: Split; blanks: Halves } | InputError {
  const [upper, lower] = [cavity.shape.box, core.shape.box];
  const block: Box = {
    min: [Math.max(upper.min[0], lower.min[0]), Math.max(upper.min[1], lower.min[1]), lower.min[2]],
    max: [Math.min(upper.max[0], lower.max[0]), Math.min(upper.max[1], lower.max[1]), upper.max[2]],
  };
  const split = cache.get(SPLITS, keyOf(impression.hash, block, edits, actions, rules), () => {
    const parting = partingOf(cache, impression);
    if (parting instanceof InputError) return parting;
    return orRefusal(() => {
      const edited = editParting(parting, edits);
      const { cavity, core, surface, plain, sideCores, stripped, undercuts, findings } = splitBlock(
        edited,
        block,
        actions.map(actionOf),
        rules,
      );
      const halves = { cavity: hashed(cavity), core: hashed(core) };
      return {
        ...halves,
        core: stripped.length > 0 ? hashed(withStripped(core, stripped)) : halves.core,
        unstripped: halves.core,
        stripped: stripped.map(({ mesh, ...figures }) => ({ ...figures, ...hashed(mesh) })),
        block,
        actions,
        surface,
        plain: actions.length === 0 ? halves : { cavity: hashed(plain.cavity), core: hashed(plain.core) },
        sideCores: sideCores.map(({ action: { id, direction, travel, half, turn }, mesh }) => ({
          ...hashed(mesh),
          part: id,
          direction,
          travel,
          half,
          turn,
        })),
        undercuts: undercuts.map(hashed),
        findings,
        lines: partingPaths(edited),
      };
    });
  });
  if (split instanceof InputError) return split;
  return {
    split,
    blanks: {
      cavity: widen(cache, split.cavity, cavity, block, actions),
      core: widen(cache, split.core, core, block, actions),
    },
  };
}

/** The same as `widen`, for a half with true surfaces. */
export function widenedShaping(half: Shaping, { shape }: Instance, { block, actions }: Split): Shaping {
  if (!isWider(shape.box, block)) return half;
  const [width, length, height] = boxSize(block);
  const opening = formsShaping([{ kind: "block", x: 0, y: 0, width, length, from: -2 * height, to: 2 * height }]);
  const rooms = actions.map(({ forms, frame }): Shaping => ({ kind: "moved", of: formsShaping(forms), frame }));
  return { kind: "fuse", of: half, tools: [cutShaping(formsShaping(shape.real), [opening, ...rooms])] };
}

const isWider = (own: Box, block: Box): boolean => [0, 1].some((k) => boxSize(own)[k] !== boxSize(block)[k]);

function widen(
  cache: ResultCache,
  half: HashedMesh,
  { shape }: Instance,
  block: Box,
  actions: ActionRecipe[],
): HashedMesh {
  if (!isWider(shape.box, block)) return half;
  const shared = boxSize(block);
  return cache.get(WIDENED, keyOf(half.hash, shape.real, actions), () =>
    withKernel((kernel) => {
      // A hair inside the block, so that the rim and the half overlap and unite.
      const opening = kernel.Manifold.cube([shared[0] - 0.02, shared[1] - 0.02, 4 * shared[2]], true);
      const rooms = actions.map(({ forms, frame }) => placeSolid(formsSolid(kernel, forms), frame));
      const rim = kernel.Manifold.difference([formsSolid(kernel, shape.real), opening, ...rooms]);
      return hashed(toMesh(toSolid(kernel, half.mesh).add(rim)));
    }),
  );
}
