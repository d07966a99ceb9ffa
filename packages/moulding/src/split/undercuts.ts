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
import {
  areaVectors,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  norm,
  THE_PRODUCT,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import type { Envelopes } from "./envelopes.ts";

/** mm³. Less than this in all is tessellation noise. */
export const LEAST_UNDERCUT = 2;
/** mm³. Smaller pieces are returned together, as one mesh. */
const CRUMB = 0.25;
/** mm³. Smaller pieces are not worth returning. */
const DUST = 1e-3;

/** Everything that has product both above and below it. */
export function trappedSpace({ plan: shared, floors, ceilings }: Envelopes): Mesh {
  const plan = shared.fork();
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
function landmark(mesh: Mesh): Vec3 {
  const sizes = areaVectors(mesh).map(norm);
  return triangleCentre(
    mesh,
    sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0),
  );
}

/** The trapped space piece by piece, largest first. The crumbs come last, as one mesh. */
export function sortUndercuts(trapped: Mesh): Mesh[] {
  const pieces = meshPieces(trapped)
    .map((mesh) => ({ mesh, volume: meshVolume(mesh) }))
    .filter(({ volume }) => volume >= DUST)
    .sort((a, b) => b.volume - a.volume);
  const large = pieces.filter(({ volume }) => volume >= CRUMB).map(({ mesh }) => mesh);
  const crumbs = pieces.slice(large.length).map(({ mesh }) => mesh);
  return crumbs.length > 0 ? [...large, gatherMeshes(crumbs)] : large;
}

const undercut = defineRules("error", "undercut", {
  unformed: ({ volume, places }: Facts<"volume" | "places">) =>
    `${formatNumber(volume, 1)} mm³ of undercut${places > 1 ? ` in ${places} places` : ""} is formed by no half, slide or lifter, and would fill with plastic. Try another pull direction, or change the product there.`,
});

/** An error, if there is more trapped space than noise explains. */
export function reportUndercuts(undercuts: Mesh[]): Finding[] {
  const volumes = undercuts.map(meshVolume);
  const total = volumes.reduce((sum, volume) => sum + volume, 0);
  if (total < LEAST_UNDERCUT) return [];
  const places = volumes.filter((volume) => volume >= CRUMB).length;
  return [
    undercut("unformed", [THE_PRODUCT], { volume: total, places }, { at: landmark(undercuts[0]), excess: total }),
  ];
}
