import { cross, distance, norm, offSegment, type Vec3 } from "@toolroom/model";
import { chain } from "../curves/chains.ts";
import { Curve, type Piece } from "../curves/curve.ts";
import { fitted } from "../curves/spline.ts";
import { type Budget, GAP } from "../limits.ts";
import { unit } from "../space.ts";
import { areApart, Tile } from "./bounds.ts";
import type { Patch } from "./patch.ts";
import { type Crossing, GRAZING, Tracer } from "./trace.ts";

/** Of a patch's parameters. */
const SMALLEST_TILE = 1 / 128;
/** Tiles this small that lie on each other at one's middle do so throughout. */
const COINCIDING = 1 / 8;
/** Steps of a traced curve to each step of detail: about a right angle's worth. */
const STEPS_A_BEND = 16;

/** Whether a point is on a traced branch, from whose chords the curve strays by under a hundredth of their length. */
const isOn = (branch: Vec3[], point: Vec3): boolean =>
  branch.some((to, i) => i > 0 && offSegment(point, branch[i - 1], to) < distance(branch[i - 1], to) / 100 + 1e-5);

/** Surfaces that lie on each other have no curve, and no bound would ever part them. */
function coincide(a: Tile, b: Tile, budget: Budget): boolean {
  budget.spend(35 * b.patch.cost);
  let [u, v] = [b.u + b.side / 2, b.v + b.side / 2];
  for (let round = 0; round < 5; round++) [u, v] = b.patch.nearer(a.centre, u, v);
  const normal = a.patch.normal(a.u + a.side / 2, a.v + a.side / 2);
  return distance(b.patch.at(u, v), a.centre) < 1e-5 && norm(cross(normal, b.patch.normal(u, v))) < GRAZING;
}

/** Divides tiles whose bounds overlap until they are flat enough to cross only once, which is a start for Newton. */
function visit(a: Tile, b: Tile, budget: Budget, start: (a: Tile, b: Tile, along: Vec3) => void): void {
  budget.spend(40);
  const unseen = [a, b].find(({ isSeen }) => !isSeen);
  if (!unseen && areApart(a, b)) return;
  if (!unseen && a.side <= COINCIDING && b.side <= COINCIDING && coincide(a, b, budget)) return;
  const along = cross(a.axes[2], b.axes[2]);
  const isSimple = norm(along) >= 12 * (a.sag / a.radius + b.sag / b.radius) - 1e-9;
  const [larger] = [a, b]
    .filter(({ side }) => side > SMALLEST_TILE)
    .sort((p, q) => q.margin + q.sag - p.margin - p.sag);
  const divided = unseen ?? (isSimple && a.margin < a.radius / 200 && b.margin < b.radius / 200 ? undefined : larger);
  if (!divided) {
    if (norm(along) > GRAZING) start(a, b, unit(along));
    return;
  }
  for (const quarter of divided.divided())
    visit(divided === a ? quarter : a, divided === a ? b : quarter, budget, start);
}

function branchesOf(a: Tile, b: Tile, budget: Budget): Crossing[][] {
  const tracer = new Tracer(a.patch, b.patch, budget);
  const branches: Crossing[][] = [];
  const traced: Vec3[][] = [];
  visit(a, b, budget, (p, q, along) => {
    const middles = [p, q].flatMap(({ u, v, side }) => [u + side / 2, v + side / 2]);
    const seed = tracer.seed(middles, (p.radius < q.radius ? p : q).centre, along);
    budget.spend(traced.reduce((sum, { length }) => sum + length / 8, 0));
    if (!seed || traced.some((points) => isOn(points, seed.point))) return;
    const branch = tracer.follow(seed, Math.min(a.radius, b.radius) / 8);
    branches.push(branch);
    traced.push(branch.map(({ point }) => point));
  });
  return branches;
}

function pieceOf(branch: Crossing[]): Piece[] {
  const [first, last] = [branch[0], branch[branch.length - 1]];
  // A step that ends a hair from the one before would make a spline ring.
  const points = [first.point];
  for (const { point } of branch)
    if (distance(point, points[points.length - 1]) > GAP && distance(point, last.point) > GAP) points.push(point);
  if (points.length === 1 && distance(first.point, last.point) <= GAP) return [];
  return [fitted([...points, last.point], first.tangent, last.tangent, Math.ceil(points.length / STEPS_A_BEND))];
}

function joined(pieces: Piece[]): Curve[] {
  const loose = pieces.map((piece) => new Curve([piece]));
  const curves: Curve[] = [];
  for (let curve = loose.pop(); curve; curve = loose.pop()) {
    for (let ends = 0; ends < 2 && !curve.isClosed; ) {
      const { last }: Curve = curve;
      const i = loose.findIndex((other) => Math.min(distance(last, other.first), distance(last, other.last)) <= GAP);
      if (i < 0) ends++;
      curve = i < 0 ? curve.reversed() : chain([curve, ...loose.splice(i, 1)]);
    }
    curves.push(curve);
  }
  return curves;
}

/** The curves in which two surfaces cross. Where they only touch, there are none. */
export function intersect(one: Patch[], other: Patch[], budget: Budget): Curve[] {
  const [tiles, otherTiles] = [one, other].map((patches) => patches.map((patch) => new Tile(patch, budget)));
  const pieces: Piece[] = [];
  for (const a of tiles)
    for (const b of otherTiles)
      for (const piece of branchesOf(a, b, budget).flatMap(pieceOf)) {
        budget.spend(100 * pieces.length);
        // A curve along a seam is found on the patches of both sides.
        const middle = piece.at(0.5);
        const isKnown = (known: Curve) => distance(known.at(known.nearest(middle)), middle) < GAP / 10;
        if (!pieces.some((known) => isKnown(new Curve([known])))) pieces.push(piece);
      }
  return joined(pieces);
}
