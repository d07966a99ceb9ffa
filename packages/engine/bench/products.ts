import { type Kernel, type Solid, toMesh, withKernel } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";

/** `detail` is roughly how many triangles are wanted. */
type Generator = (solids: Kernel["Manifold"], detail: number) => Solid;

const inFours = (count: number) => 4 * Math.max(2, Math.round(count / 4));

/** A shell with ball corners, bored bosses, ribs and a side window. More triangles follow its curves more closely. */
const housing: Generator = (solids, detail) => {
  const segments = inFours(Math.sqrt(detail));
  const corners = [-45, 45].flatMap((x) => [-25, 25].map((y) => [x, y]));
  const dome = (radius: number) =>
    solids
      .hull(corners.map(([x, y]) => solids.sphere(radius, segments).translate([x, y, -2])))
      .trimByPlane([0, 0, 1], 0);
  const round = (radius: number, from: number, [x, y]: number[]) =>
    solids.cylinder(19 - from, radius, radius + 0.3, segments).translate([0.8 * x, 0.8 * y, from]);
  const ribs = [-15, 0, 15].map((x) => solids.cube([1.2, 40, 7]).translate([x, -20, 10]));
  const shell = solids.union([
    dome(20).subtract(dome(18)),
    ...ribs,
    ...corners.map((at) => round(3.5, 3, at).trimByPlane([0, 0, -1], -17)),
  ]);
  const window = solids.cube([14, 20, 4]).translate([-7, 35, 3]);
  return solids.difference([shell, window, ...corners.map((at) => round(1.5, 0, at))]);
};

/** A tray full of tapered holes. More triangles are more holes, each of which needs a shut-off. */
const grille: Generator = (solids, detail) => {
  const across = Math.round(Math.sqrt(detail / 132));
  const side = 6 * across + 10;
  const holes = Array.from({ length: across ** 2 }, (_, i) =>
    solids.cylinder(4, 1.7, 1.9, 32).translate([8 + 6 * (i % across), 8 + 6 * Math.floor(i / across), 7]),
  );
  return solids.difference([
    solids.cube([side, side, 10]),
    solids.cube([side - 4, side - 4, 8]).translate([2, 2, 0]),
    ...holes,
  ]);
};

export const PRODUCTS = { Housing: housing, Grille: grille };

/** Within a tenth of the count, after one correction. */
export function withTriangles(generate: Generator, count: number): Mesh {
  const make = (detail: number) => withKernel(({ Manifold }) => toMesh(generate(Manifold, detail)));
  const trial = make(count).indices.length / 3;
  return make((count * count) / trial);
}
