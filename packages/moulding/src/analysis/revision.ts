import { meshBox, placeMesh, TriangleTree } from "@toolroom/geometry";
import {
  add,
  areaVectors,
  boxCentre,
  boxSize,
  compose,
  cross,
  dot,
  eigenvectors,
  type Frame,
  IDENTITY,
  invert,
  type Mesh,
  norm,
  normalize,
  placeDirection,
  placePoint,
  scale,
  subtract,
  translation,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { lookAlong } from "./directions.ts";
import { cutPatches } from "./patches.ts";
import { squareUp } from "./square-up.ts";

/** mm within which two meshes of one face agree. */
const SAME = 0.05;
const SAMPLES = 1500;
/** Every placement is tried on this share of the samples first. */
const SCREENING = 10;
const FINALISTS = 6;
/** mm within which a face has not moved at all. */
const EXACT = 0.002;
/** Share of the surface that a move must gain, since a symmetric product fits several ways. */
const WORTH_MOVING = 0.02;
/** The same for a slight turn, which would take the pull off the file's axis. */
const WORTH_TURNING = 0.2;

/** How a revision lies on the product that it replaces. */
export interface Match {
  /** From the revision's coordinates to the old file's. */
  frame: Frame;
  /** The share of the old surface that the revision still has, from 0 to 1. */
  kept: number;
}

/** Points spread evenly by area. */
function samplesOf(mesh: Mesh): Vec3[] {
  const { mesh: patches } = cutPatches(mesh);
  const areas = areaVectors(patches).map(norm);
  const step = areas.reduce((sum, area) => sum + area) / SAMPLES;
  const samples: Vec3[] = [];
  let passed = 0;
  areas.forEach((area, patch) => {
    for (passed += area; (samples.length + 0.5) * step < passed; ) samples.push(triangleCentre(patches, patch));
  });
  return samples;
}

/** The 24 turns that take axes to axes, no turn first. */
function quarterTurns(): Frame[] {
  const ways = [IDENTITY.x, IDENTITY.y, IDENTITY.z].flatMap((axis) => [axis, scale(axis, -1)]);
  return ways.flatMap((x) => ways.filter((y) => dot(x, y) === 0).map((y) => ({ ...IDENTITY, x, y, z: cross(x, y) })));
}

/** Stands a mesh on its pull and squares it up. */
function upright(mesh: Mesh, pull: Vec3): Frame {
  const turn = lookAlong(pull);
  return compose(squareUp(placeMesh(mesh, turn)), turn);
}

/** Placements that line up two boxes, each in its own axes, at an end or the middle of every side. */
function boxFits(old: Mesh, oldAxes: Frame, revision: Mesh, newAxes: Frame): Frame[] {
  const target = meshBox(placeMesh(old, oldAxes));
  const own = meshBox(placeMesh(revision, newAxes));
  return quarterTurns().flatMap((turn) => {
    const size = placeDirection(turn, boxSize(own)).map(Math.abs);
    const centred = subtract(boxCentre(target), placePoint(turn, boxCentre(own)));
    const [xs, ys, zs] = boxSize(target).map((side, k) => {
      const slack = (side - size[k]) / 2;
      return Math.abs(slack) < SAME / 2 ? [centred[k]] : [centred[k], centred[k] - slack, centred[k] + slack];
    });
    const origins = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
    return origins.map((origin) => compose(invert(oldAxes), compose({ ...turn, origin }, newAxes)));
  });
}

/** The vector whose dot product with each `way` comes nearest to its `gap`, by least squares. */
function bestFit(demands: { way: Vec3; gap: number }[]): Vec3 {
  const weighted = (weight: (demand: { way: Vec3; gap: number }) => number) =>
    demands.reduce<Vec3>((sum, demand) => add(sum, scale(demand.way, weight(demand))), [0, 0, 0]);
  const rows = [0, 1, 2].map((k) => weighted(({ way }) => way[k]));
  const total = weighted(({ gap }) => gap);
  const parts = eigenvectors(rows).map((axis) => {
    const support = dot(axis, rows.map((row) => dot(row, axis)) as Vec3);
    // Nothing holds a cylinder along or about its axis, so it is left as it is.
    return scale(axis, support > 1 ? dot(axis, total) / support : 0);
  });
  return parts.reduce(add);
}

/** From the revision's faces to those samples of the old surface that nearly lie on them. */
function gapsOf(frame: Frame, samples: Vec3[], tree: TriangleTree, reach: number) {
  const back = invert(frame);
  return samples.flatMap((sample) => {
    const point = placePoint(back, sample);
    const off = subtract(point, tree.nearest(point, reach) ?? point);
    return norm(off) > 0 ? { point, way: normalize(off), gap: norm(off) } : [];
  });
}

const shifted = (frame: Frame, samples: Vec3[], tree: TriangleTree, reach: number): Frame =>
  compose(frame, translation(bestFit(gapsOf(frame, samples, tree, reach))));

function turned(frame: Frame, samples: Vec3[], tree: TriangleTree, reach: number): Frame {
  const pivot = placePoint(invert(frame), scale(samples.reduce(add), 1 / samples.length));
  const gaps = gapsOf(frame, samples, tree, reach);
  // A small turn w moves a point at r by w × r, and so along a way n by w · (r × n).
  const turn = bestFit(gaps.map(({ point, way, gap }) => ({ way: cross(subtract(point, pivot), way), gap })));
  const [x, near] = [IDENTITY.x, IDENTITY.y].map((axis) => normalize(add(axis, cross(turn, axis))));
  const z = normalize(cross(x, near));
  return compose(frame, compose({ origin: pivot, x, y: cross(z, x), z }, translation(scale(pivot, -1))));
}

/**
 * Lays a revision on the product that it replaces. It stays where it was drawn unless it fits clearly better
 * elsewhere, as when it was exported from another origin or stood up for printing.
 */
export function matchRevision(old: Mesh, oldPull: Vec3, revision: Mesh, newPull: Vec3): Match {
  const samples = samplesOf(old);
  const tree = new TriangleTree(cutPatches(revision).mesh);
  const rate = (frame: Frame, points: Vec3[], reach = SAME): Match => {
    const back = invert(frame);
    return {
      frame,
      kept: points.filter((point) => tree.nearest(placePoint(back, point), reach)).length / points.length,
    };
  };
  const asDrawn = rate(IDENTITY, samples);
  if (asDrawn.kept > 1 - WORTH_MOVING) return asDrawn;

  const few = samples.filter((_, i) => i % SCREENING === 0);
  const reach = Math.max(4 * SAME, norm(boxSize(meshBox(old))) / 200);
  const best = [
    ...boxFits(old, IDENTITY, revision, IDENTITY),
    ...boxFits(old, upright(old, oldPull), revision, upright(revision, newPull)),
  ]
    .map((frame) => ({ frame, kept: rate(frame, few, reach).kept + rate(frame, few).kept }))
    .sort((a, b) => b.kept - a.kept)
    .slice(0, FINALISTS)
    .flatMap(({ frame }) => [
      frame,
      [reach, reach / 2, SAME].reduce((at, within) => shifted(at, samples, tree, within), frame),
    ])
    .map((frame) => ({ ...rate(frame, samples), exact: rate(frame, samples, EXACT).kept }))
    .reduce((kept, next) => (next.kept + next.exact > kept.kept + kept.exact + 2 / SAMPLES ? next : kept));
  // Made longer, a product fits at either end, and only its designer knows which one stayed.
  if (best.kept < asDrawn.kept + Math.max(WORTH_MOVING, Math.min(0.15, (1 - asDrawn.kept) / 2))) return asDrawn;

  let polished = best.frame;
  for (const within of [reach, SAME, SAME, SAME, SAME / 2, SAME / 2, SAME / 5, SAME / 5])
    polished = shifted(turned(polished, samples, tree, within), samples, tree, within);
  return rate(rate(polished, samples, EXACT).kept > best.exact + WORTH_TURNING ? polished : best.frame, samples);
}
