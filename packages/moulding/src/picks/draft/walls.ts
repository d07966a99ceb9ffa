import {
  areaVectors,
  cornerPoint,
  DisjointSets,
  distance,
  dot,
  groupBy,
  type Mesh,
  nextCorner,
  norm,
  normalize,
  toRadians,
  twinFinder,
  type Vec3,
} from "@toolroom/model";

/** Facets that meet at less than this are one smooth surface. CAD faces are meshed with turns of up to 29°. */
const SMOOTH = Math.cos(toRadians(29.5));
/** Two faces that meet at less than this are tangent. */
const TANGENT = Math.cos(toRadians(16));
const FLAT = Math.cos(toRadians(0.1));
/** Degrees. The facets of an upright curved face may lean by this much. */
const NOISE = 3;
/** mm². A smaller facet has no trustworthy normal. */
const SPECK = 1e-5;
/** mm. A narrower face is a flaw of the file, and holds no corner in place. */
const HAIRLINE = 0.01;
/** The most Z of the normal of a flat that moves with the wall below it. A flatter one is a roof, and stays. */
const STEEP = 0.5;

/** A mesh with what drafting asks about its triangles. Z is the pull. */
export class Facets {
  readonly areas: number[];
  /** Nothing, for a speck. */
  readonly normals: (Vec3 | undefined)[];
  readonly twinOf: (corner: number) => number;
  private readonly curved = new Set<number>();

  constructor(
    readonly mesh: Mesh,
    readonly faceOf: ArrayLike<number>,
  ) {
    const vectors = areaVectors(mesh);
    this.areas = vectors.map(norm);
    const widths = new Map<number, number>();
    for (const [triangle, area] of this.areas.entries()) {
      const sides = [0, 1, 2].map((k) =>
        distance(cornerPoint(mesh, 3 * triangle + k), cornerPoint(mesh, nextCorner(3 * triangle + k))),
      );
      widths.set(faceOf[triangle], Math.max(widths.get(faceOf[triangle]) ?? 0, (2 * area) / Math.max(...sides) || 0));
    }
    const counts = (area: Vec3, triangle: number) =>
      norm(area) > SPECK && (widths.get(faceOf[triangle]) ?? 0) > HAIRLINE;
    this.normals = vectors.map((area, triangle) => (counts(area, triangle) ? normalize(area) : undefined));
    this.twinOf = twinFinder(mesh);
    const first = new Map<number, Vec3>();
    for (const [triangle, normal] of this.normals.entries()) {
      if (!normal) continue;
      if (!first.has(faceOf[triangle])) first.set(faceOf[triangle], normal);
      if (dot(normal, first.get(faceOf[triangle]) ?? normal) < FLAT) this.curved.add(faceOf[triangle]);
    }
  }

  isCurved = (triangle: number): boolean => this.curved.has(this.faceOf[triangle]);

  beside = (triangle: number): number[] =>
    [0, 1, 2].map((k) => Math.floor(this.twinOf(3 * triangle + k) / 3)).filter((other) => other >= 0);

  /** Its rise over its run: the tangent of its draft, positive towards the cavity. */
  slopeOf(triangle: number): number {
    const [x, y, z] = this.normals[triangle] ?? [0, 0, 1];
    return z / Math.hypot(x, y);
  }

  /** Whether the edge between two neighbours is no crease. */
  runsInto(triangle: number, other: number): boolean {
    const [a, b] = [this.normals[triangle], this.normals[other]];
    const isOneFace = this.faceOf[triangle] === this.faceOf[other];
    return a && b ? dot(a, b) > (isOneFace ? SMOOTH : TANGENT) : isOneFace;
  }

  /** With all that can be reached from them, across edges that are no creases, through triangles that pass a test. */
  spread(from: number[], passes: (triangle: number) => boolean): Set<number> {
    const reached = new Set(from);
    for (const triangle of reached)
      for (const other of this.beside(triangle))
        if (!reached.has(other) && this.runsInto(triangle, other) && (!this.normals[other] || passes(other)))
          reached.add(other);
    return reached;
  }
}

/** The upright part of one face. */
export interface Wall {
  face: number;
  triangles: number[];
  /** That of the middle of its area, which the noise of its facets does not move. */
  slope: number;
}

/** The upright parts of some faces, and of those that run smoothly into them: a wall cannot lean without its corners. */
export function wallsOf(facets: Facets, faces: Set<number>, degrees: number): Wall[] {
  const { faceOf, areas } = facets;
  const isUpright = (triangle: number) =>
    Math.abs(facets.slopeOf(triangle)) < Math.tan(toRadians(Math.max(NOISE, degrees)));
  const picked = [...areas.keys()].filter((triangle) => faces.has(faceOf[triangle]) && isUpright(triangle));
  const byFace = groupBy([...facets.spread(picked, isUpright)].filter(isUpright), (triangle) => faceOf[triangle]);
  const faceAreas = new Map<number, number>();
  for (const [triangle, area] of areas.entries())
    if (byFace.has(faceOf[triangle])) faceAreas.set(faceOf[triangle], (faceAreas.get(faceOf[triangle]) ?? 0) + area);
  return [...byFace].flatMap(([face, triangles]) => {
    let left = triangles.reduce((sum, triangle) => sum + areas[triangle], 0) / 2;
    // The first row of a fillet's facets is nearly upright, but the fillet is no wall.
    if (!faces.has(face) && 4 * left < (faceAreas.get(face) ?? 0)) return [];
    const middle = triangles
      .toSorted((a, b) => facets.slopeOf(a) - facets.slopeOf(b))
      .find((triangle) => {
        left -= areas[triangle];
        return left <= 0;
      });
    return { face, triangles, slope: facets.slopeOf(middle ?? triangles[0]) };
  });
}

/** The fillets and the like that run smoothly into some triangles, and go along with them. */
export const blendsOf = (facets: Facets, triangles: number[]): Set<number> =>
  facets.spread(triangles, (other) => facets.isCurved(other) || Math.abs(facets.normals[other]?.[2] ?? 0) < STEEP);

/** Walls that touch, in sets: at any angle, or only where they run smoothly into one another. */
export function touching<T extends Wall>(facets: Facets, walls: T[], how: "anyhow" | "smoothly"): T[][] {
  const wallOf = new Map(walls.flatMap(({ triangles }, i) => triangles.map((triangle) => [triangle, i] as const)));
  const sets = new DisjointSets(walls.length);
  for (const [triangle, i] of wallOf)
    for (const other of facets.beside(triangle))
      if (how === "anyhow" || facets.runsInto(triangle, other)) sets.join(i, wallOf.get(other) ?? i);
  return [...groupBy(walls.keys(), (i) => sets.root(i)).values()].map((set) => set.map((i) => walls[i]));
}
