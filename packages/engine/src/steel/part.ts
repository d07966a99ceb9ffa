import type { Instance } from "@toolroom/assembly";
import type { Shaping } from "@toolroom/brep/pieces";
import type { Kernel, Solid } from "@toolroom/geometry";
import { type Box, IdentityMemo, type Vec3 } from "@toolroom/model";
import type { HashedMesh } from "../cache/cache.ts";
import { type Cut, cutBy, type SteelRecipe } from "./recipe.ts";

/** A part before its pockets. */
export interface Blank {
  key: string;
  box: Box;
  make(kernel: Kernel): Solid;
}

/** The split with true surfaces, in the inserts' coordinates. */
export interface ExactSplit {
  /** Each as wide as its insert. */
  cavity: Shaping;
  core: Shaping;
  /** By the instance that each was cut for. */
  sideCores: Record<string, Shaping>;
  /** The height of the true parting surface by a point of its mesh, which may be off by half the depth of a vent. */
  heightNear(point: Vec3): number;
}

/** A blank that can also be made with true surfaces. */
export interface ShapedBlank extends Blank {
  shaping(split: ExactSplit): Shaping;
}

/** A part with its pockets cut. */
export interface PocketedPart extends HashedMesh {
  instance: Instance;
  blank: Blank;
  recipe: SteelRecipe;
  finished: Blank;
  /** mm³ */
  volume: number;
}

const left = new IdentityMemo<Cut[]>();

/** Where a part has lost a whole end of its blank, what was cut there is no longer a hole in it. */
export function cutsLeftIn({ instance, recipe, finished: { box } }: PocketedPart): Cut[] {
  const extent = [...box.min, ...box.max];
  if ([...recipe.box.min, ...recipe.box.max].every((mm, k) => mm === extent[k])) return recipe.cuts;
  return left.get(recipe, extent, () =>
    recipe.cuts.flatMap((cut) => left.get(cut, extent, () => (cut.source ? cutBy(cut.source, instance, box) : [cut]))),
  );
}
