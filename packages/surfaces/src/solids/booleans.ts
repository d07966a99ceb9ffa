import { placeSolid, type Solid, toMesh, verticalRays } from "@toolroom/geometry";
import { type Box, boxesOverlap, dot, InputError, norm, placePoint, pointText, type Vec3 } from "@toolroom/model";
import { checkTriangles } from "../limits.ts";
import { unit } from "../space.ts";
import { type Column, columnPatches, columnSolid } from "./columns.ts";
import type { Workshop } from "./hull.ts";
import type { Body } from "./shells.ts";

/** mm beyond a body that a column is drawn out when it is to go as far as it takes. */
const OVERRUN = 1;
const MAX_WALLS = 16;
/** The work of two solids that may cross, and of each triangle that a boolean adds. */
const PAIR = 2500;
const NEW_TRIANGLE = 40;

/** The kernel puts booleans off, so this has one done now, and pays for it first. */
function paid(shop: Workshop, operands: Solid[], operate: () => Solid): Solid {
  const sizes = operands.map((solid) => solid.numTri());
  shop.budget.spend(sizes.reduce((sum, size) => sum + 3 * size, operands.length ** 2 / 10));
  // Every two that cross make new faces, so a lattice of ribs costs the square of their number.
  const boxes = operands.map((solid): Box => solid.boundingBox());
  for (const [i, box] of boxes.entries())
    shop.budget.spend(PAIR * boxes.filter((other, j) => j < i && boxesOverlap(box, other)).length);
  const result = operate();
  checkTriangles(result.numTri());
  shop.budget.spend(NEW_TRIANGLE * Math.max(0, result.numTri() - Math.max(...sizes)));
  return result;
}

const originsOf = (bodies: Body[]): Body["origins"] => ({ of: bodies.map(({ origins }) => origins) });

/** How far a solid's box reaches along a direction of length 1. */
function furthest(solid: Solid, way: Vec3): number {
  const { min, max } = solid.boundingBox();
  return way.reduce((sum, part, k) => sum + Math.max(part * min[k], part * max[k]), 0);
}

/** A column that is long enough for this body. */
export function drawnOut(column: Column, body: Solid | undefined, shop: Workshop): Body {
  const { reach, placement, face } = column;
  const made = (length: number): Body => ({
    solid: columnSolid(column, length, shop),
    origins: { patches: () => columnPatches(column, length) },
    skins: [],
  });
  if (typeof reach === "number") return made(reach);
  if (!body) throw new InputError(`A ${face.kind} that goes ${reach} needs a solid to be added to or cut from`);
  const way = unit(placement.z);
  const length = furthest(body, way) - dot(placement.origin, way);
  if (length <= 0)
    throw new InputError(
      `The ${face.kind} at ${pointText(placement.origin)} points away from the solid. Flip the working plane`,
    );
  return made((length + OVERRUN) / norm(placement.z));
}

/** What lies between the columns' free ends and the middle of the body's wall. */
function upToWall(body: Omit<Body, "origins">, columns: Column[], shop: Workshop): Body[] {
  if (body.skins.length === 0)
    throw new InputError("to_wall needs a solid that thicken has made. Give a height instead");
  const { Manifold } = shop.kernel;
  const drawn = columns.map((column) => drawnOut(column, body.solid, shop));
  const long = drawn.map(({ solid }) => solid);
  const skins = body.skins.map(({ make, placement }) => placeSolid(make(), placement));
  const cut = paid(shop, [...long, ...skins], () => Manifold.difference([Manifold.union(long), ...skins]));
  const pieces = cut.decompose().map((solid) => {
    const mesh = toMesh(solid);
    return { solid, mesh, rays: verticalRays(mesh) };
  });
  const kept = columns.map(({ seed, placement, face }) => {
    const [x, y, z] = placePoint(placement, [seed[0], seed[1], 0.02]);
    const piece = pieces.find(({ rays }) => rays(x, y).some(([from, to]) => from < z && z < to));
    const way = unit(placement.z);
    const limit = furthest(body.solid, way) + OVERRUN / 2;
    const positions = piece?.mesh.positions ?? [];
    let escapes = piece === undefined;
    for (let i = 0; i < positions.length; i += 3)
      escapes ||= dot([positions[i], positions[i + 1], positions[i + 2]], way) > limit;
    if (piece && !escapes) return piece.solid;
    throw new InputError(
      `The ${face.kind} at ${pointText(placePoint(placement, seed))} does not end on the wall all round. Start it inside the shell, or give it a height`,
    );
  });
  return [...new Set(kept)].map((solid) => ({
    solid,
    origins: originsOf(drawn.filter((_, i) => kept[i] === solid)),
    skins: [],
  }));
}

export function unite(bodies: Body[], columns: Column[], shop: Workshop): Body {
  const skins = [...new Set(bodies.flatMap((body) => body.skins))];
  if (skins.length > MAX_WALLS) throw new InputError(`A solid may have at most ${MAX_WALLS} thickened walls`);
  const all = (solids: Solid[]) =>
    solids.length === 1 ? solids[0] : paid(shop, solids, () => shop.kernel.Manifold.union(solids));
  const solid = all(bodies.map((body) => body.solid));
  const rising = columns.filter(({ reach }) => reach === "to_wall");
  const added = [
    ...columns.filter(({ reach }) => reach !== "to_wall").map((column) => drawnOut(column, solid, shop)),
    ...(rising.length > 0 ? upToWall({ solid, skins }, rising, shop) : []),
  ];
  return { solid: all([solid, ...added.map((body) => body.solid)]), origins: originsOf([...bodies, ...added]), skins };
}

function leftOf(body: Body, others: Body[], solid: Solid): Body {
  if (solid.isEmpty()) throw new InputError("Nothing is left of the solid");
  return { ...body, solid, origins: originsOf([body, ...others]) };
}

export function takeAway(body: Body, cutters: Body[], shop: Workshop): Body {
  const operands = [body, ...cutters].map(({ solid }) => solid);
  return leftOf(
    body,
    cutters,
    paid(shop, operands, () => shop.kernel.Manifold.difference(operands)),
  );
}

export const shared = (body: Body, other: Body, shop: Workshop): Body =>
  leftOf(
    body,
    [other],
    paid(shop, [body.solid, other.solid], () => body.solid.intersect(other.solid)),
  );
