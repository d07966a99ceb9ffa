import { edgeKey, type Solid } from "@toolroom/geometry";
import { add, cross, dot, IDENTITY, InputError, lerp, pointText, subtract, type Vec3 } from "@toolroom/model";
import { GAP } from "../limits.ts";
import { gridOf } from "../meshing/grid.ts";
import { innerWall } from "../meshing/inner-wall.ts";
import { type Sheet, sheetOf } from "../meshing/sheet.ts";
import { Patch } from "../patches/patch.ts";
import type { Placement } from "../placement.ts";
import { planeThrough } from "../space.ts";
import type { Face, FacedPatch } from "./faces.ts";
import { Hull, type Workshop } from "./hull.ts";
import type { Origins } from "./origins.ts";

export interface Body {
  solid: Solid;
  origins: Origins;
  /** A layer in the middle of each thickened wall. What goes to the wall, from either side, ends on it. */
  skins: { make(): Solid; placement: Placement }[];
}

const patchesOf = (surface: FacedPatch[]) => surface.map(({ patch }) => patch);

function outside(surface: FacedPatch[], { panels }: Sheet, points: Vec3[], shop: Workshop): Hull {
  const hull = new Hull(points, shop);
  for (const [k, { triangles }] of panels.entries()) hull.add(surface[k].face, triangles);
  return hull;
}

/** Openings that share a plane are filled together, so that one within another is a hole in its lid. */
function lidsOf({ openings, points }: Sheet): { loops: number[][]; normal: Vec3 }[] {
  const lids: { loops: number[][]; normal: Vec3; at: Vec3 }[] = [];
  for (const loop of openings) {
    const around = loop.map((id) => points[id]);
    const plane = planeThrough(around);
    if (!plane || plane.off > GAP) throw new InputError(`The opening through ${pointText(around[0])} is not flat`);
    const lid = lids.find(({ at, normal }) =>
      around.every((point) => Math.abs(dot(subtract(point, at), normal)) <= GAP),
    );
    if (lid) lid.loops.push(loop.toReversed());
    else lids.push({ ...plane, loops: [loop.toReversed()] });
  }
  return lids.map(({ loops, normal }) => {
    const spans = loops.flatMap((loop) => loop.map((id, i) => cross(points[loop.at(i - 1) ?? id], points[id])));
    return { loops, normal: dot(spans.reduce(add), normal) > 0 ? normal : subtract([0, 0, 0], normal) };
  });
}

/** The solid within surfaces. With `lid`, flat openings are closed with that face; without, there may be none. */
export function sew(surface: FacedPatch[], shop: Workshop, lid?: Face): Body {
  const sheet = sheetOf(patchesOf(surface), shop.tolerance, shop.budget);
  const { points, openings } = sheet;
  const hull = outside(surface, sheet, points, shop);
  if (lid) for (const { loops, normal } of lidsOf(sheet)) hull.fill(lid, loops, normal);
  else if (openings.length > 0) {
    const [loop] = openings;
    const through = [0, 1, 2].map((k) => pointText(points[loop[Math.floor((k * loop.length) / 3)]]));
    throw new InputError(
      `The surfaces do not close: an opening runs through ${through.join(", ")}. Add a surface there, or use cap or thicken`,
    );
  }
  return { solid: hull.solid("The surface"), origins: { patches: () => surface }, skins: [] };
}

/** The sides of patches that lie along an opening which is not flat, each by its place among the patches and their sides. */
function rimSides({ panels, openings, points }: Sheet): [patch: number, side: number][] {
  const curved = openings.filter((loop) => !((planeThrough(loop.map((id) => points[id]))?.off ?? 0) <= GAP));
  const onRim = new Set(curved.flat());
  return panels.flatMap(({ sides }, k) =>
    sides.flatMap(({ nodes }, side): [number, number][] =>
      nodes.filter(({ id }) => onRim.has(id)).length > 1 ? [[k, side]] : [],
    ),
  );
}

/** Both faces of a wall, each patch `offsets` from its other side, and the bands between them along `rims`. */
function wallOrigins(
  surface: FacedPatch[],
  offsets: number[],
  rims: [number, number][],
  otherOf: (face: Face) => Face,
  rimOf: (face: Face) => Face,
): Origins {
  const others = surface.map(({ patch, face }, k) => ({ patch: patch.offset(offsets[k]), face: otherOf(face) }));
  const bands = rims.map(([k, side]) => {
    const along = ({ patch }: FacedPatch, t: number) => (side < 2 ? patch.at(t, side) : patch.at(side - 2, t));
    return {
      patch: new Patch((u, v) => lerp(along(surface[k], u), along(others[k], u), v), [1, 1]),
      face: rimOf(surface[k].face),
    };
  });
  return { patches: () => [...surface, ...others, ...bands] };
}

/** The wall that lies `wall` mm to the hollow side of surfaces, or to their outside if it is negative. */
export function thicken(surface: FacedPatch[], wall: number, shop: Workshop): Body {
  const { tolerance, budget, faces } = shop;
  const patches = patchesOf(surface);
  const grids = patches.map((patch) => gridOf(patch, tolerance, budget));
  const rough = sheetOf(patches, tolerance, budget, grids);
  // Where the other face is the larger one, it needs the finer grid.
  const finer = rough.panels.map(({ patch, facing }, k) =>
    gridOf(patch.offset(-wall * facing), tolerance, budget, grids[k]),
  );
  const isFine = finer.every(({ us, vs }, k) => us.length === grids[k].us.length && vs.length === grids[k].vs.length);
  const sheet = isFine ? rough : sheetOf(patches, tolerance, budget, finer);
  const moved = innerWall(sheet, wall, budget);

  const count = sheet.points.length;
  const owners = new Map<number, Face>();
  for (const [k, { sides }] of sheet.panels.entries())
    for (const { all } of sides)
      for (let i = 1; i < all.length; i++)
        for (const key of [edgeKey(all[i - 1].id, all[i].id), edgeKey(all[i].id, all[i - 1].id)])
          owners.set(key, surface[k].face);
  const [otherOf, rimOf] = [
    faces.deriver(undefined, wall > 0 ? "_inside" : "_outside"),
    faces.deriver(undefined, "_rim"),
  ];
  const own = (face: Face) => face;

  const between = (outer: Vec3[], inner: Vec3[]): Hull => {
    const hull = new Hull([...outer, ...inner], shop);
    const [outerFace, innerFace] = wall > 0 ? [own, otherOf] : [otherOf, own];
    for (const [k, { triangles }] of sheet.panels.entries()) {
      hull.add(outerFace(surface[k].face), triangles);
      hull.add(innerFace(surface[k].face), triangles.map((id) => id + count).reverse());
    }
    for (const loop of sheet.openings)
      hull.band(loop.toReversed(), count, (from, to) => rimOf(owners.get(edgeKey(from, to)) ?? surface[0].face));
    return hull;
  };
  const [outer, inner] = wall > 0 ? [sheet.points, moved] : [moved, sheet.points];
  let skin: Solid | undefined;
  const at = (share: number) => outer.map((point, id) => lerp(point, inner[id], share));
  const make = () => {
    skin ??= between(at(0.4), at(0.6)).solid();
    return skin;
  };
  const solid = between(outer, inner).solid("The wall");
  const sides = sheet.panels.map(({ facing }) => -wall * facing);
  return {
    solid,
    origins: wallOrigins(surface, sides, rimSides(sheet), otherOf, rimOf),
    skins: [{ make, placement: IDENTITY }],
  };
}
