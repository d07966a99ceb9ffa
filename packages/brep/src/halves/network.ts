import {
  type Box,
  cross,
  dot,
  normalize,
  type PartingFace,
  type PartingPlane,
  type PartingVertex,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { pairsOf } from "../boundary/interpolation.ts";
import { cached } from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";

/** mm. The block's sides may have been rounded to single precision. */
const ON_SIDE = 1e-4;
/** The cosine of the sharpest turn between two chords of a smooth curve. */
const SMOOTH = 0.8;

/** A stretch of the parting faces' boundaries, with the same neighbours all along. */
export interface Run {
  /** Runs that meet share the very same point. */
  points: PartingVertex[];
  /** For each chord, the normal of the face on its left. */
  normals: Vec3[];
  /** The planes that meet at its first point. */
  planes: PartingPlane[];
  left: PartingFace;
  /** A number is a side of the block, counter-clockwise from −Y. */
  right: PartingFace | "product" | number;
}

export interface RunUse {
  run: Run;
  reversed: boolean;
}

export interface Network {
  runs: Run[];
  /** A plane's loops, or a ruled face's first rail, last ruling, second rail and first ruling. */
  borders: Map<PartingFace, RunUse[][]>;
}

interface Chord {
  from: PartingVertex;
  to: PartingVertex;
  normal: Vec3;
  face: PartingFace;
}

export function sidesOfBlock({ min, max }: Box, [x, y]: Vec3): number[] {
  return [y - min[1], max[0] - x, max[1] - y, x - min[0]].flatMap((gap, side) => (Math.abs(gap) < ON_SIDE ? side : []));
}

function chordsOf(face: PartingFace, shared: (point: PartingVertex) => PartingVertex): Chord[][] {
  const along = (points: PartingVertex[], normalAt: (i: number) => Vec3) =>
    pairsOf(points.map(shared)).flatMap(([from, to], i) =>
      from === to ? [] : { from, to, normal: normalAt(i), face },
    );
  if (face.kind === "plane") return face.loops.map((loop) => along([...loop, loop[0]], () => face.normal));
  const [first, second] = face.rails;
  const last = first.length - 1;
  const normalAt = (i: number) =>
    normalize(cross(subtract(second[i + 1].at, first[i].at), subtract(second[i].at, first[i + 1].at)));
  return [
    along(first, normalAt),
    along([first[last], second[last]], () => normalAt(last - 1)),
    along(second.toReversed(), (i) => normalAt(last - 1 - i)),
    along([second[0], first[0]], () => normalAt(0)),
  ];
}

export const isKink = (before: Vec3, at: Vec3, after: Vec3): boolean =>
  dot(normalize(subtract(at, before)), normalize(subtract(after, at))) < SMOOTH;

/** Finds which faces meet along what. */
export function networkOf(faces: PartingFace[], block: Box): Network {
  const points = new Map<string, PartingVertex>();
  const shared = (point: PartingVertex) => cached(points, point.at.join(), () => point);
  const chains = new Map(faces.map((face) => [face, chordsOf(face, shared)]));
  const leaving = new Map<PartingVertex, Chord[]>();
  for (const chord of [...chains.values()].flat(2)) cached(leaving, chord.from, () => []).push(chord);
  const twinOf = ({ from, to }: Chord) => leaving.get(to)?.find((other) => other.to === from);

  function beyond(chord: Chord): Run["right"] {
    const { from, to } = chord;
    const side = sidesOfBlock(block, from.at).find((k) => sidesOfBlock(block, to.at).includes(k));
    const found = twinOf(chord)?.face ?? side ?? (from.onLine && to.onLine ? "product" : undefined);
    if (found === undefined) throw new HalvesFailure("the parting surface is open", from.at);
    return found;
  }

  /** The product's own vertices are the corners of the parting line, so its marked corners are passed. */
  function endsBetween(before: Chord, after: Chord): boolean {
    const right = beyond(after);
    if (right !== beyond(before)) return true;
    if (right === "product") return false;
    const joined = leaving.get(after.from)?.length !== (typeof right === "number" ? 1 : 2);
    return joined || after.from.corner || isKink(before.from.at, after.from.at, after.to.at);
  }

  const runs: Run[] = [];
  const endingWith = new Map<Chord | undefined, Run>();
  function runAlong(chords: Chord[]): RunUse {
    const known = endingWith.get(twinOf(chords[0]));
    if (known) return { run: known, reversed: true };
    const run = {
      points: [chords[0].from, ...chords.map(({ to }) => to)],
      normals: chords.map(({ normal }) => normal),
      planes: (leaving.get(chords[0].from) ?? []).flatMap(({ face }) => (face.kind === "plane" ? face : [])),
      left: chords[0].face,
      right: beyond(chords[0]),
    };
    runs.push(run);
    endingWith.set(chords[chords.length - 1], run);
    return { run, reversed: false };
  }

  const railEnds = new Set(
    faces.flatMap((face) =>
      face.kind === "ruled" ? face.rails.flatMap((rail) => [rail[0], rail[rail.length - 1]].map(shared)) : [],
    ),
  );
  function usesAlong(chain: Chord[]): RunUse[] {
    const starts = chain.flatMap((chord, i) =>
      railEnds.has(chord.from) || endsBetween(chain.at(i - 1) ?? chord, chord) ? i : [],
    );
    if (starts.length === 0) return chain.length > 0 ? [runAlong(chain)] : [];
    const twice = [...chain, ...chain];
    return pairsOf([...starts, starts[0] + chain.length]).map(([from, to]) => runAlong(twice.slice(from, to)));
  }
  return { runs, borders: new Map(Array.from(chains, ([face, own]) => [face, own.map(usesAlong)])) };
}

/** The runs that are on the product, as closed lines. */
export function partingLinesOf({ runs }: Network): Run[][] {
  const remaining = new Set(runs.filter(({ right }) => right === "product"));
  const leaving = new Map<PartingVertex | undefined, Run[]>();
  for (const run of remaining) cached(leaving, run.points[0], () => []).push(run);
  const following = (run: Run) => leaving.get(run.points.at(-1))?.find((next) => remaining.has(next));
  const lines: Run[][] = [];
  for (const first of remaining) {
    const line: Run[] = [];
    for (let run: Run | undefined = first; run && remaining.delete(run); run = following(run)) line.push(run);
    lines.push(line);
  }
  return lines;
}
