import { groupBy, leastBy } from "../collections.ts";
import type { Landmark } from "../design/picks.ts";
import { toRadians } from "./angle.ts";
import { type Box, boxHolds, boxOfPoints } from "./box.ts";
import { type Frame, IDENTITY, invert, placeDirection, placePoint } from "./frame.ts";
import type { Mesh } from "./mesh.ts";
import { areaVector, cornerPoint, nextCorner, offTriangle, pointAt, triangleCentre, twinFinder } from "./triangles.ts";
import { add, distance, dot, lerp, norm, normalize, offSegment, scale, subtract, type Vec3 } from "./vector.ts";

/** mm by which two meshings of one face may differ. */
export const SAME_PLACE = 0.1;
/** Two meshings of one curved face have normals as alike as this, and so has a wall that has been given draft. */
const SAME_WAY = Math.cos(toRadians(25));
/** One that has moved is known again only if its size has changed by less than this factor. */
const SAME_SIZE = 1.5;

/** A run of the mesh's vertices between the same two faces. A closed one ends where it starts. */
export interface ProductEdge {
  faces: [number, number];
  vertices: number[];
}

/** The number of a face or an edge, and the mm from where it was picked. */
export interface Found {
  number: number;
  moved: number;
}

interface Extent {
  box: Box;
  /** mm² or mm */
  size: number;
}

const rounded = (at: Vec3, way: Vec3, size: number) =>
  [...at, ...way, size].map((figure) => Math.round(figure * 1e4) / 1e4 + 0) as Landmark;

/**
 * What is still at a landmark's place; else the one thing of its size that is clearly the nearest. `awayFrom` gives the
 * mm to where each runs the landmark's way.
 */
function recognise(all: Extent[], at: Vec3, size: number, reach: number, awayFrom: (number: number) => number) {
  const near = all
    .flatMap(({ box }, number): Found | [] => (boxHolds(box, at, reach) ? { number, moved: awayFrom(number) } : []))
    .filter(({ moved }) => moved <= reach)
    .sort((a, b) => a.moved - b.moved);
  const [first, second] = near.filter(
    ({ number }) => Math.abs(Math.log(all[number].size / size)) < Math.log(SAME_SIZE),
  );
  const inPlace = [first, near[0]].find((found) => found && found.moved <= SAME_PLACE);
  return inPlace ?? (second && second.moved < 2 * first.moved ? undefined : first);
}

/** A product's faces and the edges between them, as people pick them and as their picks are found again. */
export class ProductFaces {
  private readonly fromDatum: Frame;
  private faceList?: (Extent & { triangles: number[] })[];
  private edgeList?: (Extent & ProductEdge)[];
  private readonly found = new Map<string, Found | undefined>();

  /** `faceOf` numbers the mesh's triangles. `datum` takes the mesh's coordinates to those of landmarks. */
  constructor(
    readonly mesh: Mesh,
    readonly faceOf: ArrayLike<number>,
    private readonly datum: Frame = IDENTITY,
  ) {
    this.fromDatum = invert(datum);
  }

  /** By face number. A number that no triangle has is a face of no size. */
  get faces(): (Extent & { triangles: number[] })[] {
    if (this.faceList) return this.faceList;
    const { mesh, faceOf } = this;
    const groups = groupBy(new Uint32Array(faceOf.length).keys(), (triangle) => faceOf[triangle]);
    const last = [...groups.keys()].reduce((a, b) => Math.max(a, b), 0);
    this.faceList = Array.from({ length: last + 1 }, (_, face) => {
      const triangles = groups.get(face) ?? [];
      const box = boxOfPoints(triangles.flatMap((triangle) => this.cornersOf(triangle)));
      return { triangles, box, size: triangles.reduce((sum, triangle) => sum + norm(areaVector(mesh, triangle)), 0) };
    });
    return this.faceList;
  }

  get edges(): (Extent & ProductEdge)[] {
    this.edgeList ??= traceEdges(this.mesh, this.faceOf).map((edge) => {
      const path = this.pathOf(edge);
      const size = path.slice(1).reduce((sum, to, i) => sum + distance(path[i], to), 0);
      return { ...edge, size, box: boxOfPoints(path) };
    });
    return this.edgeList;
  }

  /** On the mesh, or on another with the same vertices. */
  pathOf({ vertices }: ProductEdge, { positions }: Mesh = this.mesh): Vec3[] {
    return vertices.map((vertex) => pointAt(positions, vertex));
  }

  /** A landmark's place and direction, in the mesh's coordinates. */
  placeOf([x, y, z, dx, dy, dz]: Landmark): { at: Vec3; way: Vec3 } {
    return { at: placePoint(this.fromDatum, [x, y, z]), way: placeDirection(this.fromDatum, [dx, dy, dz]) };
  }

  /** A point of a triangle. Its landmark is also one of that triangle's face. */
  pickPoint(triangle: number, at: Vec3): Landmark {
    return this.landmark(at, areaVector(this.mesh, triangle), this.faces[this.faceOf[triangle]].size);
  }

  /** At the middle of its largest triangle, which is well inside it and has a trustworthy normal. */
  pickFace(face: number): Landmark {
    const largest = leastBy(this.faces[face].triangles, (triangle) => -norm(areaVector(this.mesh, triangle))) ?? 0;
    return this.pickPoint(largest, triangleCentre(this.mesh, largest));
  }

  /** At the middle of its longest segment. */
  pickEdge(edge: number): Landmark {
    const path = this.pathOf(this.edges[edge]);
    const i = leastBy([...path.keys()].slice(1), (k) => -distance(path[k - 1], path[k])) ?? 1;
    return this.landmark(lerp(path[i - 1], path[i], 0.5), subtract(path[i], path[i - 1]), this.edges[edge].size);
  }

  findFace(landmark: Landmark): Found | undefined {
    return this.once("face", landmark, (at, way, size) =>
      recognise(this.faces, at, size, Math.max(1, Math.sqrt(size) / 2), (face) =>
        this.faces[face].triangles.reduce((least, triangle) => {
          const isAlike = dot(normalize(areaVector(this.mesh, triangle)), way) >= SAME_WAY;
          return isAlike ? Math.min(least, offTriangle(at, this.cornersOf(triangle))) : least;
        }, Infinity),
      ),
    );
  }

  findEdge(landmark: Landmark): Found | undefined {
    return this.once("edge", landmark, (at, way, size) =>
      recognise(this.edges, at, size, Math.max(1, size / 8), (edge) =>
        this.pathOf(this.edges[edge]).reduce((least, to, i, path) => {
          const isAlike = i > 0 && Math.abs(dot(normalize(subtract(to, path[i - 1])), way)) >= SAME_WAY;
          return isAlike ? Math.min(least, offSegment(at, path[i - 1], to)) : least;
        }, Infinity),
      ),
    );
  }

  /** A point that was picked on a face, which it follows along its normal. */
  findPoint(landmark: Landmark): (Found & { at: Vec3 }) | undefined {
    const found = this.findFace(landmark);
    if (!found) return undefined;
    const { at, way } = this.placeOf(landmark);
    const off = (point: Vec3) =>
      this.faces[found.number].triangles.reduce(
        (least, triangle) => Math.min(least, offTriangle(point, this.cornersOf(triangle))),
        Infinity,
      );
    const moved = [0, 1, -1].map((sign) => add(at, scale(way, sign * found.moved)));
    const nearest = leastBy(moved, off, SAME_PLACE);
    return nearest && { ...found, at: nearest };
  }

  private cornersOf(triangle: number): Vec3[] {
    return [0, 1, 2].map((k) => cornerPoint(this.mesh, 3 * triangle + k));
  }

  private landmark(at: Vec3, way: Vec3, size: number): Landmark {
    return rounded(placePoint(this.datum, at), placeDirection(this.datum, normalize(way)), size);
  }

  private once(what: string, landmark: Landmark, find: (at: Vec3, way: Vec3, size: number) => Found | undefined) {
    const key = `${what} ${landmark}`;
    const { at, way } = this.placeOf(landmark);
    if (!this.found.has(key)) this.found.set(key, find(at, way, Math.abs(landmark[6])));
    return this.found.get(key);
  }
}

function traceEdges(mesh: Mesh, faceOf: ArrayLike<number>): ProductEdge[] {
  const { indices } = mesh;
  const twinOf = twinFinder(mesh);
  const borders: { from: number; to: number; faces: [number, number] }[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const [own, other] = [faceOf[Math.floor(corner / 3)], faceOf[Math.floor(twinOf(corner) / 3)]];
    if (own < other) borders.push({ from: indices[corner], to: indices[nextCorner(corner)], faces: [own, other] });
  }
  return [...groupBy(borders, ({ faces }) => faces.join()).values()].flatMap((segments) => {
    const leaving = groupBy(segments, ({ from }) => from);
    const ends = new Set(segments.map(({ to }) => to));
    // Open runs first, each from its own start. What is left are closed ones.
    return [...segments.filter(({ from }) => !ends.has(from)), ...segments].flatMap(({ from, faces }) => {
      const vertices = [from];
      for (let next = leaving.get(from)?.pop(); next; next = leaving.get(next.to)?.pop()) vertices.push(next.to);
      return vertices.length > 1 ? { faces, vertices } : [];
    });
  });
}
