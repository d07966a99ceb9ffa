import {
  add,
  type Frame,
  localPoint,
  type Mesh,
  mapIn,
  memoized,
  placePoint,
  pointAt,
  type StudyFigures,
  type StudyMap,
  type StudyMaps,
  scale,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { geometryOf, type Place, placeIn } from "../view/study-layer.ts";

/** All that is drawn of a study, or of a build's quick fill. */
export interface Pictured extends StudyMaps {
  /** From the inserts' coordinates to the mesh's. */
  frame: Frame;
  gates: Vec3[];
  figures: Pick<StudyFigures, "weldLines" | "airTraps">;
}

/** The s of a moment, from the melt's first entering any of these to its last arrival. */
export function timeAt(studies: StudyMaps[], moment: number): number {
  const times = studies.flatMap((study) => {
    const map = mapIn(study, "arrival");
    return map ? map.extremes.map((node) => map.values[node]) : [];
  });
  return Math.min(...times) + moment * (Math.max(...times) - Math.min(...times));
}

export const pointOf = ({ positions, indices }: Mesh, { triangle, shares }: Place): Vec3 =>
  shares.map((share, k) => scale(pointAt(positions, indices[3 * triangle + k]), share)).reduce(add);

/** A probe at a node, or at a triangle, of a map. */
export const probeOn = ({ mesh, frame }: Pictured, { isOnTriangles }: StudyMap, index: number): Vec3 =>
  localPoint(frame, isOnTriangles ? triangleCentre(mesh, index) : pointAt(mesh.positions, index));

const treeOf = memoized((mesh: Mesh) => new MeshBVH(geometryOf(mesh), { indirect: true }));

export function placeNear({ mesh, frame }: Pictured, probe: Vec3): Place | undefined {
  const tree = treeOf(mesh);
  const hit = tree.closestPointToPoint(new Vector3(...placePoint(frame, probe)));
  return hit ? placeIn(tree.geometry, hit.faceIndex, hit.point) : undefined;
}

/** A corner with less share than this is not asked, since it may have no value. */
const NO_SHARE = 1e-4;

export const valueAt = ({ indices }: Mesh, { values, isOnTriangles }: StudyMap, { triangle, shares }: Place): number =>
  isOnTriangles
    ? values[triangle]
    : shares.reduce((sum, share, k) => (share < NO_SHARE ? sum : sum + share * values[indices[3 * triangle + k]]), 0);
