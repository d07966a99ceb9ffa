import { TriangleTree, thicknessAt } from "@toolroom/geometry";
import { areaVector, type Mesh, norm, pointAt, scale, triangleCentre, type Vec3 } from "@toolroom/model";
import { treeOf } from "../rays.ts";
import { cutPatches, type Patches } from "./patches.ts";

/** What is known of each patch of a product whatever its pull, in the file's coordinates. */
export interface Surface {
  patches: Mesh;
  /** mm² */
  areas: Float32Array;
  /** Three a patch. They are the whole triangle's, which rounding tilts less than it does a patch. */
  normals: Float32Array;
  faces: Uint32Array;
  /** mm; NaN for a patch with no area. */
  thickness: Float32Array;
}

export const normalOf = ({ normals }: Pick<Surface, "normals">, patch: number): Vec3 => pointAt(normals, patch);

function normalsOf(mesh: Mesh, { sources }: Patches): Float32Array {
  const normals = new Float32Array(sources.length * 3);
  sources.forEach((source, patch) => {
    const area = areaVector(mesh, source);
    normals.set(scale(area, 1 / (norm(area) || 1)), patch * 3);
  });
  return normals;
}

/**
 * Patches of one face that lie in one cell and face much the same way share a reading, so a finer mesh of the same
 * shape costs few more. The budget of patches keeps a product well within 2048 cells.
 */
function placeKey(centre: Vec3, normal: Vec3, face: number, pitch: number): number {
  let key = face & 2047;
  for (let k = 0; k < 3; k++)
    key = (key * 2048 + (Math.floor(centre[k] / pitch) & 2047)) * 7 + Math.round(3 * normal[k] + 3);
  return key;
}

/** `faces` numbers the mesh's triangles. */
export function measureSurface(mesh: Mesh, faces: Uint32Array): Surface {
  const cut = cutPatches(mesh);
  const { mesh: patches, sources } = cut;
  const normals = normalsOf(mesh, cut);
  const areas = new Float32Array(sources.length).map((_, patch) => norm(areaVector(patches, patch)));
  // Long thin triangles have boxes that overlap, so the patches make the quicker tree.
  const tree = new TriangleTree(patches);
  const readings = new Map<number, number>();
  const thickness = areas.map((area, patch) => {
    if (!(area > 0)) return Number.NaN;
    const [centre, normal] = [triangleCentre(patches, patch), normalOf({ normals }, patch)];
    const place = placeKey(centre, normal, faces[sources[patch]], cut.pitch);
    const reading = readings.get(place) ?? thicknessAt(tree, centre, scale(normal, -1));
    if (reading >= 0) readings.set(place, reading);
    return reading;
  });
  return { patches, areas, normals, faces: sources.map((source) => faces[source]), thickness };
}

/** The thickness that `share` of the surface stays within. */
export function wallQuantile({ areas, thickness }: Surface, share: number): number {
  const within = (limit: number) => {
    let sum = 0;
    for (let patch = 0; patch < areas.length; patch++) if (thickness[patch] <= limit) sum += areas[patch];
    return sum;
  };
  const sorted = thickness.filter((wall) => wall >= 0).sort();
  const wanted = share * within(Infinity);
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (within(sorted[middle]) >= wanted) high = middle;
    else low = middle + 1;
  }
  return sorted[low] ?? 0;
}

export function patchNear({ patches }: Surface, point: Vec3): number {
  const tree = treeOf(patches);
  tree.nearest(point, Infinity);
  return tree.met;
}
