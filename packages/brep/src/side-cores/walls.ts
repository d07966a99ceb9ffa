import { meshBox, placeMesh, type VerticalRays, verticalRays } from "@toolroom/geometry";
import {
  add,
  areaVector,
  cornerPoint,
  type Frame,
  invert,
  lerp,
  type Mesh,
  nextCorner,
  normalize,
  scale,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";

/** mm across the way out, between a wall of the mesh and the true outline that casts it: the meshing tolerance, and more. */
export const NEAR = 0.035;
/** The sine of the angle within which a facet lies along the way out. */
const ALONG = 0.01;

/** A side core as the mesh split has it, in the inserts' coordinates. */
export interface MeshedSideCore {
  mesh: Mesh;
  room: Mesh;
  product: Mesh;
  /** Z is the way out. */
  view: Frame;
}

/** A place on the side core beside which lies steel that the product hides. In the view's coordinates. */
export interface Wall {
  at: Vec3;
  /** Into that steel. */
  normal: Vec3;
}

const holds = (rays: VerticalRays, [x, y, z]: Vec3) => rays(x, y).some(([from, to]) => from < z && z < to);

/** Places on the facets that lie along Z, where `isWall` says so of a facet's centre and normal. */
function wallsIn(mesh: Mesh, isWall: (centre: Vec3, normal: Vec3) => boolean): Wall[] {
  const walls: Wall[] = [];
  for (let i = 0; i < mesh.indices.length / 3; i++) {
    const [centre, normal] = [triangleCentre(mesh, i), normalize(areaVector(mesh, i))];
    if (!(Math.abs(normal[2]) < ALONG && isWall(centre, normal))) continue;
    // One facet may span the shadows of several edges.
    for (const corner of [3 * i, 3 * i + 1, 3 * i + 2]) {
      const side = lerp(cornerPoint(mesh, corner), cornerPoint(mesh, nextCorner(corner)), 0.5);
      walls.push({ at: lerp(side, centre, 0.1), normal });
    }
  }
  return walls;
}

export function wallsOf({ view, ...meshes }: MeshedSideCore): Wall[] {
  const [mesh, room, product] = [meshes.mesh, meshes.room, meshes.product].map((each) => placeMesh(each, invert(view)));
  const [steel, inRoom, plastic] = [mesh, room, product].map((each) => verticalRays(each, meshBox(room)));
  return wallsIn(mesh, (centre, normal) => {
    const [within, beside] = [-NEAR, NEAR].map((mm) => add(centre, scale(normal, mm)));
    const isHidden = plastic(beside[0], beside[1]).some(([from]) => from >= beside[2]);
    return isHidden && !holds(plastic, beside) && holds(inRoom, beside) && holds(steel, within);
  });
}

/** Where trapped space lies against a half. Both are in the view's coordinates. */
export const wallsAgainst = (half: VerticalRays, trapped: Mesh): Wall[] =>
  wallsIn(trapped, (centre, normal) => holds(half, add(centre, scale(normal, NEAR / 4)))).map(({ at, normal }) => ({
    at,
    normal: scale(normal, -1),
  }));
