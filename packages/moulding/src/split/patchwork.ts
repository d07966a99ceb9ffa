import { edgeKey, type Facet } from "@toolroom/geometry";
import { cross, dot, norm, normalize, subtract, type Vec3 } from "@toolroom/model";

/** mm from a plane within which a point is in it. */
const COPLANAR = 1.5e-3;

/** An edge of a facet, which is on its left. */
export interface Side {
  from: number;
  to: number;
  /** Where it starts. A point can be on two lines at two heights, so only a facet knows. */
  at: Vec3;
  facet: Facet;
}

export interface Plane {
  normal: Vec3;
  offset: number;
}

export const isIn = ({ normal, offset }: Plane, at: Vec3): boolean => Math.abs(dot(normal, at) - offset) <= COPLANAR;

/** Facets that know their neighbours, and are shared out among faces. */
export class Patchwork {
  private readonly byEdge = new Map<number, Side>();
  private readonly byFacet = new Map<Facet, Side[]>();
  private readonly owners = new Map<Facet, Facet[]>();

  constructor(
    private readonly plan: { x: number[]; y: number[] },
    facets: Facet[],
  ) {
    this.replace([], facets);
  }

  replace(old: Facet[], facets: Facet[]): void {
    const { x, y } = this.plan;
    for (const { from, to } of old.flatMap((facet) => this.sidesOf(facet))) this.byEdge.delete(edgeKey(from, to));
    for (const facet of facets) {
      const { points, heights } = facet;
      const sides = points.map(
        (from, k): Side => ({ from, to: points[(k + 1) % 3], at: [x[from], y[from], heights[k]], facet }),
      );
      this.byFacet.set(facet, sides);
      for (const side of sides) this.byEdge.set(edgeKey(side.from, side.to), side);
    }
  }

  sidesOf(facet: Facet): Side[] {
    return this.byFacet.get(facet) ?? [];
  }

  side(from: number, to: number): Side | undefined {
    return this.byEdge.get(edgeKey(from, to));
  }

  twin({ from, to }: Side): Side | undefined {
    return this.side(to, from);
  }

  next({ facet, to }: Side): Side {
    return this.sidesOf(facet)[facet.points.indexOf(to)];
  }

  /** The facets of the face that a facet has been given to. */
  ownerOf(facet: Facet | undefined): Facet[] | undefined {
    return facet && this.owners.get(facet);
  }

  take(members: Facet[]): void {
    for (const facet of members) this.owners.set(facet, members);
  }

  /** Square to the facet, and twice its area long. */
  areaOf(facet: Facet): Vec3 {
    const [a, b, c] = this.sidesOf(facet);
    return cross(subtract(b.at, a.at), subtract(c.at, a.at));
  }

  planeOf(facet: Facet): Plane {
    const [a, b, c] = facet.heights;
    const normal: Vec3 = a === b && a === c ? [0, 0, 1] : normalize(this.areaOf(facet));
    return { normal, offset: dot(normal, this.sidesOf(facet)[0].at) };
  }

  largestFirst(facets: Facet[]): Facet[] {
    return facets
      .map((facet) => ({ facet, size: norm(this.areaOf(facet)) }))
      .sort((a, b) => b.size - a.size)
      .map(({ facet }) => facet);
  }

  arePlane(facets: Facet[]): boolean {
    const plane = this.planeOf(this.largestFirst(facets)[0]);
    return facets.every((facet) => this.sidesOf(facet).every(({ at }) => isIn(plane, at)));
  }

  /** The free facets that can be reached from a seed over those whose corners all pass a test. */
  spread(seed: Facet, passes: (at: Vec3) => boolean): Facet[] {
    const members = new Set([seed]);
    for (const member of members)
      for (const side of this.sidesOf(member)) {
        const facet = this.twin(side)?.facet;
        if (facet && !this.ownerOf(facet) && this.sidesOf(facet).every(({ at }) => passes(at))) members.add(facet);
      }
    return [...members];
  }

  /** The closed boundaries of a face that has been taken. */
  loopsOf(members: Facet[]): Side[][] {
    const inner = (side: Side) => {
      const twin = this.twin(side);
      return this.ownerOf(twin?.facet) === members ? twin : undefined;
    };
    const left = new Set(members.flatMap((facet) => this.sidesOf(facet).filter((side) => !inner(side))));
    const loops: Side[][] = [];
    for (let side of left) {
      loops.push([]);
      while (left.delete(side)) {
        loops[loops.length - 1].push(side);
        side = this.next(side);
        for (let twin = inner(side); twin; twin = inner(side)) side = this.next(twin);
      }
    }
    return loops;
  }
}
