import {
  type Kernel,
  meshBox,
  placeMesh,
  placeSolid,
  type Solid,
  toMesh,
  toSolid,
  verticalRays,
} from "@toolroom/geometry";
import { add, invert, scale, type Vec3 } from "@toolroom/model";
import { lookAlong } from "../analysis/directions.ts";
import { sweepDown } from "../split/envelopes.ts";
import { AROUND, GAP, placesOver, SLACK } from "../split/probing.ts";
import type { SideAction } from "./action.ts";

/** mm by which a cutter reaches into the plastic, so that no boolean meets two faces in one place. */
const BITE = 0.006;
/** mm round a room within which plastic is looked at. */
const HALO = 0.1;
/** mm. A piece that is thinner on average is what tessellation leaves between two faces. */
const FILM = 0.02;
const FILM_RAYS = 200;

/** Everything that the room passes through on its way out, and a little more. */
function corridor({ Manifold }: Kernel, { room, direction, travel }: SideAction): Solid {
  const corners = [-HALO, HALO].flatMap((x) => [-HALO, HALO].flatMap((y) => [-HALO, HALO].map((z): Vec3 => [x, y, z])));
  const shifts = corners.flatMap((corner) => [corner, add(corner, scale(direction, travel))]);
  const points: Vec3[] = [];
  for (let i = 0; i < room.positions.length; i += 3)
    for (const shift of shifts)
      points.push(add([room.positions[i], room.positions[i + 1], room.positions[i + 2]], shift));
  return Manifold.hull(points);
}

/** Whether rays would find a void where this piece had been, however thin it is on average. */
function wouldBeMissed(piece: Solid): boolean {
  const { min, max } = piece.boundingBox();
  if (max[2] - min[2] <= GAP || Math.min(max[0] - min[0], max[1] - min[1]) <= 2 * SLACK) return false;
  const mesh = toMesh(piece);
  const rays = verticalRays(mesh);
  const isThick = (x: number, y: number) => rays(x, y).some(([from, to]) => to - from > GAP);
  return placesOver(mesh, FILM_RAYS).some(([x, y]) => AROUND.every(([dx, dy]) => isThick(x + dx, y + dy)));
}

/** The solid's largest piece, and those of the others that are more than a film. */
export function sortPieces(solid: Solid): { main: Solid; loose: Solid[] } {
  const [main = solid, ...rest] = solid.decompose().sort((a, b) => b.volume() - a.volume());
  // Twice the volume over the area is a sheet's thickness.
  return {
    main,
    loose: rest.filter((piece) => (2 * piece.volume()) / piece.surfaceArea() > FILM || wouldBeMissed(piece)),
  };
}

/** For a side core that need not leave in a straight line, and so is all that the product leaves of its room. */
export const wholeRoom = (kernel: Kernel, _: Solid, { room }: SideAction): Solid => toSolid(kernel, room);

/**
 * The part of an action's room from which nothing of the product stands in the way out. It reaches
 * `BITE` into the plastic: less the product it is the side core, and it is what the halves give up.
 */
export function sideCoreCutter(kernel: Kernel, product: Solid, action: SideAction): Solid {
  const room = toSolid(kernel, action.room);
  const inTheWay = product.intersect(corridor(kernel, action));
  if (inTheWay.isEmpty()) return room;
  const view = lookAlong(action.direction);
  const floor = meshBox(placeMesh(action.room, view)).min[2] - 1;
  const shadow = toSolid(kernel, sweepDown(toMesh(placeSolid(inTheWay, view)), floor));
  // Shrunk by a small square. The unequal depths keep the copies' level faces apart.
  const narrowed = shadow
    .translate([BITE, 0.3 * BITE, -BITE])
    .intersect(shadow.translate([-BITE, -0.3 * BITE, -1.2 * BITE]));
  const shrunk = narrowed
    .translate([-0.3 * BITE, BITE, 0])
    .intersect(narrowed.translate([0.3 * BITE, -BITE, -0.5 * BITE]));
  return sortPieces(room.subtract(placeSolid(shrunk, invert(view)))).main;
}
