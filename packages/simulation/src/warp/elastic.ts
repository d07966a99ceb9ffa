// A free solid under strains of its own, by quadratic bricks on a lattice that its surface cuts through.
import { invert, localPoint, type Mesh, placeDirection, placePoint, pointAt, type Vec3 } from "@toolroom/model";
import { bricksOf } from "./bricks.ts";
import { Element, type Strain } from "./element.ts";
import { LOADS, solveFronts } from "./frontal.ts";
import { latticeOf } from "./lattice.ts";
import { shapesAt } from "./shapes.ts";
import { Strips } from "./strips.ts";

export interface Elastic {
  /** Closed, and in triangles of about one size. */
  mesh: Mesh;
  poisson: number;
  /** About how many are to hold some of it. */
  cells: number;
  /** At a point inside it, for each of up to three loads. */
  strainsAt(point: Vec3): Strain[];
}

/** Gives each load's mm at the mesh's nodes, three a node, with some rigid motion. */
export function deform({ mesh, poisson, cells, strainsAt }: Elastic): Float64Array[] {
  const lattice = latticeOf(mesh, cells);
  const { frame, sizes } = lattice;
  const strips = new Strips(lattice);
  const { bricks, nodes, brickOf } = bricksOf(strips);
  const [element, toLocal] = [new Element(sizes, poisson), invert(frame)];
  const fullest = bricks.reduce((most, brick) => (brick.moments[0] > most.moments[0] ? brick : most));
  const turned = ({ even, fibre }: Strain): Strain => ({
    even,
    fibre: fibre && { along: fibre.along, way: placeDirection(toLocal, fibre.way) },
  });
  const answers = solveFronts(bricks, nodes, (brick) => {
    const strains = brick.samples.map((at) => {
      const [x, y, z] = at.map((own, k) => (brick.cell[k] + (own + 1) / 2) * sizes[k]);
      return strainsAt(placePoint(frame, [x, y, z])).map(turned);
    });
    return element.matrixOf(brick, strains, brick === fullest);
  });

  const moves = Array.from({ length: LOADS }, () => new Float64Array(mesh.positions.length));
  for (let node = 0; 3 * node < mesh.positions.length; node++) {
    const at = localPoint(frame, pointAt(mesh.positions, node));
    const brick = brickOf(strips.nearest(at, (strip) => brickOf(strip) !== undefined)) ?? fullest;
    const shapes = shapesAt(at.map((mm, k) => 2 * (mm / sizes[k] - brick.cell[k]) - 1));
    for (const [load, own] of moves.entries()) {
      const move: Vec3 = [0, 0, 0];
      for (let i = 0; i < shapes.length; i++)
        for (let k = 0; k < 3; k++) move[k] += shapes[i] * answers[9 * brick.nodes[i] + 3 * load + k];
      own.set(placeDirection(frame, move), 3 * node);
    }
  }
  return moves;
}
