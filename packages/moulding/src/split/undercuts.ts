import {
  gatherMeshes,
  mergeFacets,
  meshPieces,
  meshVolume,
  overlay,
  SAME_HEIGHT,
  type Shard,
  stitch,
} from "@toolroom/geometry";
import { add, cross, type Finding, formatNumber, type Mesh, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import type { Envelopes } from "./envelopes.ts";

/** mm³. Less than this in all is tessellation noise. */
export const LEAST_UNDERCUT = 2;
/** mm³. Smaller pieces are returned together, as one mesh. */
const CRUMB = 0.25;
/** mm³. Smaller pieces are not worth returning. */
const DUST = 1e-3;

/** Everything that has product both above and below it. */
export function trappedSpace({ plan, floors, ceilings }: Envelopes): Mesh {
  const facets = [...floors, ...ceilings];
  const under: Shard[] = [];
  const over: Shard[] = [];
  for (const cell of overlay(plan, [facets])[0])
    for (let i = 1; i < cell.length; i++) {
      const [floor, ceiling] = [cell[i - 1], cell[i]];
      if (floor.source >= floors.length || ceiling.source < floors.length) continue;
      if (ceiling.heights.every((height, k) => height - floor.heights[k] <= SAME_HEIGHT)) continue;
      under.push(floor);
      over.push(ceiling);
    }
  return stitch(plan, mergeFacets(plan, facets, over, "layers"), mergeFacets(plan, facets, under, "layers"));
}

/** The middle of a mesh's largest triangle: unlike its centre, that is on the mesh even when it is a ring. */
function landmark({ positions, indices }: Mesh): Vec3 {
  let [best, most]: [Vec3, number] = [[0, 0, 0], -1];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => [...positions.subarray(indices[i + k] * 3, indices[i + k] * 3 + 3)] as Vec3);
    const area = norm(cross(subtract(b, a), subtract(c, a)));
    if (area > most) [best, most] = [scale(add(add(a, b), c), 1 / 3), area];
  }
  return best;
}

/** The trapped space piece by piece, largest first, and an error if there is more of it than noise explains. */
export function reportUndercuts(trapped: Mesh): { undercuts: Mesh[]; findings: Finding[] } {
  const pieces = meshPieces(trapped)
    .map((mesh) => ({ mesh, volume: meshVolume(mesh) }))
    .filter(({ volume }) => volume >= DUST)
    .sort((a, b) => b.volume - a.volume);
  const undercuts = pieces.filter(({ volume }) => volume >= CRUMB).map(({ mesh }) => mesh);
  const places = undercuts.length;
  if (pieces.length > places) undercuts.push(gatherMeshes(pieces.slice(places).map(({ mesh }) => mesh)));

  const total = pieces.reduce((sum, { volume }) => sum + volume, 0);
  if (total < LEAST_UNDERCUT) return { undercuts, findings: [] };
  const message =
    `${formatNumber(total, 1)} mm³ of undercut${places > 1 ? ` in ${places} places` : ""} can be reached by neither ` +
    "cavity nor core, and would fill with plastic. Try another pull direction, or change the product there.";
  return {
    undercuts,
    findings: [{ severity: "error", code: "undercut", message, parts: ["product"], at: landmark(pieces[0].mesh) }],
  };
}
