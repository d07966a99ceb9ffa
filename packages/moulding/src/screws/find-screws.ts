import { meshBox, placeMesh, TriangleTree } from "@toolroom/geometry";
import {
  add,
  boxSize,
  cross,
  distance,
  dot,
  type Frame,
  type Mesh,
  memoized,
  norm,
  normalize,
  placeDirection,
  placePoint,
  scale,
  type Vec3,
} from "@toolroom/model";
import { spreadOver } from "../analysis/scatter.ts";
import { cornersOf, type Facet, facetsOf } from "./facets.ts";
import { CHORD, leastMiss, missOf, quantile, refit, type Spiral } from "./fitting.ts";
import { growPatch, type Patch, slidesAlong } from "./growing.ts";
import { type Helix, heightOn, pointOn, spokeTo, TURN } from "./helix.ts";

/** A thread, or a ring of helical teeth. Lengths are mm, and `centre` is halfway along it. */
export interface Screw extends Spiral {
  /** Of a gear: its teeth. Crests are `lead / starts` apart along the axis. */
  starts: number;
  length: number;
  /** The least and greatest diameters of its flanks. */
  minor: number;
  major: number;
  isInside: boolean;
  /** How far its flanks are from a true helix: next to nothing, unless it was drawn with few flats to a turn. */
  roughness: number;
}

const SEEDS = 120;
const SAMPLES = 240;
/** mm. No moulded thread has a finer pitch or a shallower form. */
const FINEST = 0.25;
const SHALLOWEST = 0.1;
/** A lead of more circumferences than this is a straight rib's. */
const STRAIGHT = 20;
const MOST_STARTS = 200;
const FEWEST_TEETH = 5;
/** Shares of its flanks that must be true to the motion, and of its depth by which they may miss. */
const TRUE_SHARE = 0.5;
const ROUGHEST = 0.1;
/** mm of radius for each mm of length. Pipe threads have 1 in 32. */
const MOST_TAPER = 0.1;

interface Searched {
  mesh: Mesh;
  all: Facet[];
  treeOf(): TriangleTree;
}

/** Teeth, not a thread: they lie nearer to the axis than to a circle round it. */
export const isSteep = ({ lead, minor, major }: Screw): boolean => Math.abs(lead) > (Math.PI * (minor + major)) / 2;

/** Whether a point lies among its flanks, or within `margin` mm of them. */
export function isAmong(screw: Screw, point: Vec3, margin: number): boolean {
  const radius = norm(spokeTo(screw, point));
  return (
    Math.abs(heightOn(screw, point)) <= screw.length / 2 + margin &&
    radius >= screw.minor / 2 - margin &&
    radius <= screw.major / 2 + margin
  );
}

/** Neither part of a cylinder nor square to the axis, as crests, roots and end faces are. */
const isFlank = (helix: Helix, { centre, normal, area }: Facet): boolean =>
  area > 0 &&
  Math.abs(dot(normal, normalize(spokeTo(helix, centre)))) < 0.96 &&
  Math.abs(dot(normal, helix.axis)) < 0.99997;

/** Whether facets lie well round the axis. The spokes of half a turn have a mean of 0.64. */
function goRound(helix: Helix, facets: Facet[]): boolean {
  const spokes = facets.map(({ centre, area }) => scale(normalize(spokeTo(helix, centre)), area));
  return facets.length >= 12 && norm(spokes.reduce(add)) < 0.7 * facets.reduce((sum, { area }) => sum + area, 0);
}

/** The lead that flanks have on average. Plain cones among them make it too small. */
function roughLead(helix: Helix, flanks: Facet[]): number {
  let [round, along] = [0, 0];
  for (const { centre, normal, area } of flanks) {
    const rise = dot(normal, helix.axis);
    round -= area * Math.sign(rise) * dot(normal, cross(helix.axis, spokeTo(helix, centre)));
    along += area * Math.abs(rise);
  }
  return (TURN * round) / along;
}

function spanOf(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Those that follow one another along the axis, with no gap of `gap` mm, and come nearest to a point. */
function runNear(mesh: Mesh, helix: Helix, facets: Facet[], point: Vec3, gap: number): Facet[] {
  const spans = facets.map((facet) => ({ facet, span: spanOf(cornersOf(mesh, facet).map((p) => heightOn(helix, p))) }));
  const runs: { facets: Facet[]; from: number; to: number }[] = [];
  for (const { facet, span } of spans.sort((a, b) => a.span[0] - b.span[0])) {
    if (span[0] > (runs.at(-1)?.to ?? -Infinity) + gap) runs.push({ facets: [], from: span[0], to: span[1] });
    const run = runs[runs.length - 1];
    run.facets.push(facet);
    run.to = Math.max(run.to, span[1]);
  }
  const height = heightOn(helix, point);
  const away = ({ from, to }: (typeof runs)[number]) => Math.max(from - height, height - to);
  return runs.sort((a, b) => away(a) - away(b))[0]?.facets ?? [];
}

/** The most by which a turn can be divided, so that one part of it brings flank onto flank and half a part does not. */
function startsOf(tree: TriangleTree, spiral: Spiral, flanks: Facet[], radius: number, near: number): number {
  const [round, few] = [{ ...spiral, lead: 0 }, spreadOver(flanks, 15, "area")];
  const miss = (angle: number) =>
    quantile(
      few.map(({ centre }) => missOf(tree, round, centre, angle)),
      0.7,
    );
  const most = Math.min(MOST_STARTS, Math.abs(spiral.lead) / FINEST, (TURN * radius) / (4 * FINEST));
  for (let starts = Math.floor(most); starts > 1; starts--) {
    const whole = miss(TURN / starts);
    if (whole < near && miss(Math.PI / starts) > 2 * Math.max(whole, CHORD)) return starts;
  }
  return 1;
}

function screwOf({ mesh, all, treeOf }: Searched, { helix, facets, isInside }: Patch, seed: Vec3): Screw | undefined {
  let flanks = facets.filter((facet) => isFlank(helix, facet));
  const radius = norm(spokeTo(helix, seed));
  const lead = roughLead(helix, flanks);
  const isPlausible = (value: number) => Math.abs(value) > FINEST / 2 && Math.abs(value) < STRAIGHT * TURN * radius;
  if (!isPlausible(lead) || !goRound(helix, flanks)) return undefined;

  const tree = treeOf();
  const heightsOf = (of: Helix) => spanOf(flanks.flatMap((f) => cornersOf(mesh, f).map((p) => heightOn(of, p))));
  const radiiOf = (of: Helix) => spanOf(flanks.flatMap((f) => cornersOf(mesh, f).map((p) => norm(spokeTo(of, p)))));
  let spiral: Spiral = { ...helix, lead, taper: 0 };
  /** Radians in which it advances by a third of its length. */
  let reach = 0;
  let near = CHORD;
  let roughness = 0;
  for (const isFirst of [true, false]) {
    const [from, to] = heightsOf(spiral);
    spiral = { ...spiral, centre: pointOn(spiral, (from + to) / 2) };
    reach = (TURN * (to - from)) / 3 / Math.abs(spiral.lead);
    const samples = spreadOver(flanks, SAMPLES, "area");
    const angles = isFirst ? [0.1, 0.1, 0.25, 0.25, 0.5, 1] : [1, 1, 2, 4, 4, 4];
    for (const share of angles)
      spiral = refit(tree, spiral, samples, Math.min(share * Math.min(Math.PI, reach), reach));
    if (!isPlausible(spiral.lead) || Math.abs(spiral.taper) > 2 * MOST_TAPER) return undefined;

    // A true flank stays on the surface as it is screwed along, and leaves it if it only turns, or only advances.
    const angle = Math.min(2, reach);
    const missed = ({ centre }: Facet, share = 1) => leastMiss(tree, spiral, centre, share * angle);
    roughness = quantile(
      samples.map((facet) => missed(facet)),
      TRUE_SHARE,
    );
    near = Math.max(2 * CHORD, 3 * roughness);
    const round = { ...spiral, lead: 0 };
    const leaves = ({ centre }: Facet) =>
      [1, 0.37, 1.5].some((share) => missOf(tree, round, centre, share * angle) > near);
    const isProven = (facet: Facet) => missed(facet) < near && missed(facet, 0.4) < near && leaves(facet);
    if (samples.filter(isProven).length < 0.3 * samples.length) return undefined;
    // The patch may have stopped short of the thread's ends, or of the teeth's roots.
    const [least, greatest] = radiiOf(spiral);
    const isBeside = (facet: Facet) =>
      slidesAlong({ helix: spiral, isInside }, facet, (least + greatest) / 2, greatest - least);
    const beside = all.filter((facet) => isBeside(facet) && isFlank(spiral, facet));
    const proven = spreadOver(beside, (isFirst ? 2 : 6) * SAMPLES, "area").filter(isProven);
    flanks = runNear(mesh, spiral, proven, seed, Math.min(Math.abs(spiral.lead), radius) / 2);
    if (!goRound(spiral, flanks)) return undefined;
  }
  const starts = startsOf(tree, spiral, flanks, radius, near);
  for (let round = 0, last = 0; round < 20 && Math.abs(last / spiral.lead - 1) > 1e-4; round++)
    [last, spiral] = [spiral.lead, refit(tree, spiral, spreadOver(flanks, SAMPLES, "area"), reach, starts)];
  const [[from, to], [least, greatest]] = [heightsOf(spiral), radiiOf(spiral)];
  const depth = greatest - least;
  if (depth < SHALLOWEST || roughness > ROUGHEST * depth || Math.abs(spiral.taper) > MOST_TAPER) return undefined;
  // Any smooth face is near to some helix for a little way. A thread has half a pitch at least, and a gear has many teeth.
  if (to - from < Math.abs(spiral.lead) / starts / 2 && starts < FEWEST_TEETH) return undefined;
  return {
    ...spiral,
    centre: pointOn(spiral, (from + to) / 2),
    starts,
    length: to - from,
    minor: 2 * least,
    major: 2 * greatest,
    isInside,
    roughness,
  };
}

/** What `placeWithScrews` has made each mesh from. */
const origins = new WeakMap<Mesh, { mesh: Mesh; frame: Frame }>();

/** As `placeMesh`, for a product whose screws are known and so need not be searched for again. */
export function placeWithScrews(mesh: Mesh, frame: Frame): Mesh {
  const placed = placeMesh(mesh, frame);
  origins.set(placed, { mesh, frame });
  return placed;
}

/** Nothing, if the frame stretches them unequally: a thread is then only near to a helix, which must be fitted afresh. */
function carried(screws: Screw[], frame: Frame): Screw[] | undefined {
  const factor = norm(frame.x);
  const isAlike = (a: Vec3, b: Vec3, c: Vec3) => distance(cross(a, b), scale(c, factor)) < 1e-6;
  const { x, y, z } = frame;
  if (screws.length > 0 && !(isAlike(x, y, z) && isAlike(y, z, x) && isAlike(z, x, y))) return undefined;
  return screws.map((screw) => ({
    ...screw,
    centre: placePoint(frame, screw.centre),
    axis: normalize(placeDirection(frame, screw.axis)),
    lead: factor * screw.lead,
    length: factor * screw.length,
    minor: factor * screw.minor,
    major: factor * screw.major,
    roughness: factor * screw.roughness,
  }));
}

/** The threads and helical teeth of a mesh, in its own coordinates. */
export const findScrews: (mesh: Mesh) => Screw[] = memoized((mesh: Mesh) => {
  const origin = origins.get(mesh);
  return (origin && carried(findScrews(origin.mesh), origin.frame)) ?? search(mesh);
});

/** Each is grown from a hollow edge, where its root may be. */
function search(mesh: Mesh): Screw[] {
  const size = norm(boxSize(meshBox(mesh)));
  let tree: TriangleTree | undefined;
  const treeOf = () => (tree ??= new TriangleTree(mesh));
  const searched = { mesh, all: facetsOf(mesh), treeOf };
  const screws: Screw[] = [];
  const failures = new Map<Facet, number>();
  for (const seed of spreadOver(searched.all, SEEDS, "crease")) {
    if ((failures.get(seed) ?? 0) >= 2 || screws.some((screw) => isAmong(screw, seed.centre, 0.5))) continue;
    const patch = growPatch(seed);
    const screw = patch && norm(spokeTo(patch.helix, seed.centre)) < size && screwOf(searched, patch, seed.centre);
    const isNew = (found: Screw) =>
      !screws.some((other) => other.isInside === found.isInside && isAmong({ ...other, minor: 0 }, found.centre, 0));
    if (screw && isNew(screw)) screws.push(screw);
    else for (const facet of patch?.facets ?? []) failures.set(facet, (failures.get(facet) ?? 0) + 1);
  }
  return screws;
}
