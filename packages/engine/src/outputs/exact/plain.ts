import { cutShaping, type Exactness, formsShaping, pocketShaping } from "@toolroom/brep/pieces";
import { meshVolume } from "@toolroom/geometry";
import { cross, type Mesh, norm, type Pocket, subtract, type Vec3 } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../../cache/cache.ts";
import type { SteelRecipe } from "../../steel/recipe.ts";
import { inThread } from "./threads.ts";

/** mm. A facet lies up to 0.02 inside its cylinder, and on average two thirds of that. */
const MEAN_SAG = 0.016;
/** A coil's mesh has 20 twisted facets a turn whatever its size, which costs it a few percent of its volume. */
const COIL_SHARE = 0.05;

/** mm² of the triangles that are not square to an axis, among which are all the facets of round faces. */
function slantedArea({ positions, indices }: Mesh): number {
  const at = (corner: number) => [...positions.subarray(3 * indices[corner], 3 * indices[corner] + 3)] as Vec3;
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const area = cross(subtract(at(i + 1), at(i)), subtract(at(i + 2), at(i)));
    if (Math.max(...area.map(Math.abs)) < norm(area) * (1 - 1e-6)) sum += norm(area) / 2;
  }
  return sum;
}

const PLAIN_PIECES = resultKind<Exactness>();

/** A part that is made of forms alone. Its volume may differ from its mesh's by no more than the facets explain. */
export function plainPiece(
  cache: ResultCache,
  { forms, cuts }: SteelRecipe,
  mesh: Mesh,
  tip: Pocket[] = [],
): Promise<Exactness> {
  const pockets = [...cuts.flatMap(({ tools }) => tools), ...tip];
  const volume = meshVolume(mesh);
  return cache.getAsync(PLAIN_PIECES, keyOf(forms, pockets, volume), async () => {
    const share = forms.some(({ kind }) => kind === "coil") ? COIL_SHARE : 1e-5;
    const slack = MEAN_SAG * slantedArea(mesh) + share * volume;
    const shaping = cutShaping(formsShaping(forms), pockets.map(pocketShaping));
    const result = await inThread("finished", shaping, { volume, slack });
    return "exact" in result ? result : inThread("retried", shaping, { volume, slack }, result);
  });
}
