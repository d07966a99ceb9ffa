import { Plan, type Quad, Triangulation } from "@toolroom/geometry";
import { distance, dot, lerp, type Mesh, nextCorner, norm, pointAt, subtract, type Vec3 } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { normalOf, slopesOf, type Uv } from "../boundary/geometry.ts";
import { meanOf } from "../boundary/interpolation.ts";
import { loopsOf, stopsOf } from "../boundary/outline.ts";
import { readFaces, unlessUnreadable } from "../boundary/read.ts";
import { cached, type Edge, type Face, pointOn, startOf } from "../boundary/topology.ts";
import type { Cascade } from "../cascade.ts";
import { type MeshedShape, meshShape } from "../mesh.ts";
import { facesOf, usesOf } from "../shapes.ts";
import { tightened } from "./tighten.ts";

/** The size that a face's parameters are scaled to, for a plan's lattice. */
const EXTENT = 500;
/** mm */
const SAME_PLACE = 2 ** -13;
const MOST_ROUNDS = 12;
const MOST_POINTS = 100_000;

/** How many sides of these triangles no other one shares, going by their places. */
export function rimOf({ positions, indices }: Mesh, triangles: Iterable<number>): number {
  const sides = new Map<number, number>();
  const count = positions.length / 3;
  const [numbers, places] = [new Map<number, number>(), new Map<string, number>()];
  const numberOf = (vertex: number) =>
    cached(numbers, vertex, () =>
      cached(
        places,
        pointAt(positions, vertex)
          .map((mm) => Math.round(mm / SAME_PLACE))
          .join(),
        () => vertex,
      ),
    );
  for (const triangle of triangles)
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const [a, b] = [numberOf(indices[corner]), numberOf(indices[nextCorner(corner)])];
      const key = Math.min(a, b) * count + Math.max(a, b);
      sides.set(key, (sides.get(key) ?? 0) + Math.sign(b - a));
    }
  return [...sides.values()].filter((net) => net !== 0).length;
}

/** The parameters at which the kernel divided each edge, as far as it meshed a face beside it. */
function kernelStops(cascade: Cascade, shape: TopoDS_Shape, faces: Face[]): Map<Edge, number[]> {
  const { occ, keep } = cascade;
  const stops = new Map<Edge, number[]>();
  for (const [i, face] of facesOf(cascade, shape).entries()) {
    const location = keep(new occ.TopLoc_Location());
    const triangles = occ.BRep_Tool.Triangulation(face, location, 0);
    if (!triangles) continue;
    keep(triangles);
    const coedges = faces[i].wires.flat();
    const bounds = usesOf(cascade, face, "Edge").filter((edge) => /FORWARD|REVERSED/.test(edge.Orientation()));
    for (const [k, edge] of bounds.entries()) {
      const polygon = occ.BRep_Tool.PolygonOnTriangulation(edge, triangles, location);
      if (polygon)
        stops.set(
          coedges[k].edge,
          Array.from({ length: keep(polygon).NbNodes() }, (_, n) => polygon.Parameter(n + 1)),
        );
    }
  }
  return stops;
}

/** How often closed polygons wind round a place. */
function winding(loops: Uv[][], [u, v]: Uv): number {
  let turns = 0;
  for (const loop of loops)
    for (const [i, a] of loop.entries()) {
      const b = loop[(i + 1) % loop.length];
      if (a[1] > v !== b[1] > v && a[0] + ((v - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) > u) turns += b[1] > v ? 1 : -1;
    }
  return turns;
}

/** Three points a triangle. Unlike the kernel, it carries on past bounds that cross, and leaves at most a crack there. */
function meshFace({ surface, wires, reversed }: Face, stopsAt: (edge: Edge) => number[], tolerance: number): Vec3[] {
  const loops = wires
    .flatMap((wire) => loopsOf(surface, wire))
    .map((loop) =>
      loop.flatMap((coedge) => {
        const stops = coedge.reversed ? stopsAt(coedge.edge).toReversed() : stopsAt(coedge.edge);
        return stops
          .slice(0, -1)
          .map((t, i) => ({ uv: coedge.trace.at(t), at: i ? pointOn(coedge.edge, t) : startOf(coedge).at }));
      }),
    );
  const rim = loops.flat();
  if (rim.length < 3) return [];
  const centre = meanOf(rim.map(({ uv }) => uv));
  const speeds = [0, 1].map((k) => rim.reduce((sum, { uv }) => sum + norm(slopesOf(surface, uv)[k]), 0));
  const reach = rim.reduce(
    (most, { uv }) => Math.max(most, ...speeds.map((speed, k) => speed * Math.abs(uv[k] - centre[k]))),
    0,
  );
  if (!(reach > 0 && reach < Infinity)) return [];
  const plan = new Plan(2 * EXTENT);
  const frame = [
    [-2, -2],
    [2, -2],
    [2, 2],
    [-2, 2],
  ].map(([x, y]) => plan.point(x * EXTENT, y * EXTENT)) as Quad;
  const points = new Map<number, { uv: Uv; at: Vec3 }>();
  const add = (point: { uv: Uv; at: Vec3 }) => {
    const [x, y] = speeds.map((speed, k) => ((point.uv[k] - centre[k]) * speed * EXTENT) / reach);
    const id = plan.point(x, y);
    cached(points, id, () => point);
    return id;
  };
  const sides = loops
    .map((loop) => loop.map(add))
    .flatMap((ids) => ids.map((id, i) => [id, ids[(i + 1) % ids.length]]));
  const bounds = new Set(sides.map(String));
  const outlines = loops.map((loop) => loop.map(({ uv }) => uv));

  for (let round = 0; ; round++) {
    const triangulation = new Triangulation(plan, frame, points.keys());
    for (const [from, to] of sides) if (from !== to) triangulation.constrain(from, to);
    const triangles = triangulation
      .flood(0, () => 0)
      .flatMap(({ points: ids }) => {
        const corners = ids.flatMap((id) => points.get(id) ?? []);
        return corners.length === 3 && winding(outlines, meanOf(corners.map(({ uv }) => uv))) > 0
          ? [{ ids, corners }]
          : [];
      });
    const before = points.size;
    for (const { ids, corners } of triangles)
      for (const [k, a] of corners.entries()) {
        const [next, b] = [ids[(k + 1) % 3], corners[(k + 1) % 3]];
        if (ids[k] > next || bounds.has(`${ids[k]},${next}`) || distance(a.at, b.at) < 4 * tolerance) continue;
        const uv = lerp(a.uv, b.uv, 0.5);
        const at = surface.at(uv);
        if (Math.abs(dot(subtract(at, lerp(a.at, b.at, 0.5)), normalOf(surface, uv))) > tolerance) add({ uv, at });
      }
    if (points.size === before || points.size > MOST_POINTS || round === MOST_ROUNDS)
      return triangles.flatMap(({ corners }) => (reversed ? corners.reverse() : corners).map(({ at }) => at));
  }
}

/** Meshes again each face that the kernel left out or left holes in, to fit its neighbours. */
export function withFailedFaces(
  cascade: Cascade,
  shape: TopoDS_Shape,
  mesh: MeshedShape,
  tolerance: number,
): MeshedShape {
  const faces = readFaces(cascade, shape);
  const stops = kernelStops(cascade, shape, faces);
  const stopsAt = (edge: Edge) => stops.get(edge) ?? stopsOf(edge);
  const owned = faces.map((): number[] => []);
  for (const [triangle, face] of mesh.faces.entries()) owned[face].push(triangle);
  const [positions, indices, numbers, unmeshed]: number[][] = [[...mesh.positions], [], [], []];
  for (const [i, face] of faces.entries()) {
    const edges = face.wires.flat().map(({ edge }) => edge);
    const bounds = edges.filter((edge) => edge.curve && edges.indexOf(edge) === edges.lastIndexOf(edge));
    const sides = bounds.reduce((sum, edge) => sum + stopsAt(edge).length - 1, 0);
    const [isWhole, before] = [owned[i].length > 0 && rimOf(mesh, owned[i]) === sides, indices.length];
    if (isWhole)
      for (const triangle of owned[i]) indices.push(...mesh.indices.subarray(3 * triangle, 3 * triangle + 3));
    else for (const point of meshFace(face, stopsAt, tolerance)) indices.push(positions.push(...point) / 3 - 1);
    if (indices.length === before) unmeshed.push(i);
    while (numbers.length < indices.length / 3) numbers.push(i);
  }
  return {
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
    faces: Uint32Array.from(numbers),
    unmeshed,
  };
}

const isWhole = (mesh: MeshedShape) => mesh.unmeshed.length === 0 && rimOf(mesh, mesh.faces.keys()) === 0;

/** A solid and its mesh. One that will not mesh whole is healed and tried again. */
export function healedMesh(
  cascade: Cascade,
  shape: TopoDS_Shape,
  tolerance: number,
): { shape: TopoDS_Shape; mesh: MeshedShape } {
  const first = meshShape(cascade, shape, tolerance);
  if (isWhole(first)) return { shape, mesh: first };
  const again = unlessUnreadable(() => {
    const healed = tightened(cascade, shape);
    const mesh = healed === shape ? first : meshShape(cascade, healed, tolerance);
    return { shape: healed, mesh: isWhole(mesh) ? mesh : withFailedFaces(cascade, healed, mesh, tolerance) };
  });
  return again ?? { shape, mesh: first };
}
