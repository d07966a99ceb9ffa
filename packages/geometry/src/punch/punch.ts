import { type Mesh, SKIN } from "@toolroom/model";
import { onGrid } from "../pockets.ts";
import { type Bore, radiusAt } from "./bores.ts";
import { fillLoops } from "./fill-loops.ts";
import type { Level, Punchable } from "./punchable.ts";

/** Half a collar's side, in radii. */
const SIDE = 1.08;

/** The cosine and sine of each corner of a ring, by its phase and count. Most bores share a handful. */
function turnsOf(known: Map<string, Float64Array>, phase: number, count: number, start: number): Float64Array {
  const key = `${phase} ${count} ${start}`;
  let turns = known.get(key);
  if (turns) return turns;
  turns = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const angle = phase + (2 * Math.PI * (i + start)) / count;
    turns[2 * i] = Math.cos(angle);
    turns[2 * i + 1] = Math.sin(angle);
  }
  known.set(key, turns);
  return turns;
}

class Growing {
  /** Three coordinates a vertex, and three vertices a triangle. Each has room for all that the bores can add. */
  private readonly points: Float32Array;
  private readonly corners: Uint32Array;
  private vertexCount: number;
  private cornerCount = 0;
  private readonly turns = new Map<string, Float64Array>();
  /** For each level that gets holes, their loops, counter-clockwise. */
  readonly mouths = new Map<Level, number[][]>();

  constructor({ positions, indices }: Mesh, moreVertices: number) {
    this.points = new Float32Array(positions.length + 3 * moreVertices);
    this.points.set(positions);
    this.vertexCount = positions.length / 3;
    // A vertex adds two triangles to a closed mesh, and a through hole four more.
    this.corners = new Uint32Array(indices.length + 9 * moreVertices);
  }

  /** `count` vertices, counter-clockwise. */
  ring({ x, y, phase }: Bore, radius: number, z: number, count: number, start = 0): number[] {
    const turns = turnsOf(this.turns, phase, count, start);
    const ring: number[] = [];
    for (let i = 0; i < count; i++) {
      const at = 3 * this.vertexCount;
      this.points[at] = onGrid(x + radius * turns[2 * i]);
      this.points[at + 1] = onGrid(y + radius * turns[2 * i + 1]);
      this.points[at + 2] = z;
      ring.push(this.vertexCount++);
    }
    return ring;
  }

  /** `a`, `b` and `c` are counter-clockwise from above, or from outside if `isUp`. */
  face(isUp: boolean, a: number, b: number, c: number): void {
    this.corners[this.cornerCount++] = a;
    this.corners[this.cornerCount++] = isUp ? b : c;
    this.corners[this.cornerCount++] = isUp ? c : b;
  }

  finish(): Mesh {
    if (this.cornerCount > this.corners.length) throw new Error("Punching made more triangles than a closed mesh has");
    return compacted(this.points.subarray(0, 3 * this.vertexCount), this.corners.slice(0, this.cornerCount));
  }

  /**
   * Opens a level. With room, the hole sits in a square of its own, and the level meets only that square's
   * corners. That spares it hundreds of long slivers, which slow everything that later searches the mesh.
   */
  open(level: Level, bore: Bore, ring: number[], radius: number, hasRoom: boolean): void {
    const loop = hasRoom ? this.ring(bore, SIDE * Math.SQRT2 * radius, level.z, 4, 0.5) : ring;
    const quarter = ring.length / 4;
    for (let i = 0; i < ring.length && hasRoom; i++) {
      const k = Math.floor(i / quarter);
      this.face(level.isUp, ring[i], loop[k], ring[(i + 1) % ring.length]);
      if (i % quarter === 0) this.face(level.isUp, ring[i], loop[(k + 3) % 4], loop[k]);
    }
    this.mouths.get(level)?.push(loop) ?? this.mouths.set(level, [loop]);
  }

  /** Triangulates a level again, round its new holes. False if that cannot be done. */
  refill({ loops, isUp }: Level, mouths: number[][]): boolean {
    const triangles = fillLoops([...(loops ?? []), ...mouths.map((loop) => loop.toReversed())], this.points);
    for (const [a, b, c] of triangles ?? []) this.face(isUp, a, b, c);
    return triangles !== undefined;
  }
}

function addTube(mesh: Growing, host: Punchable, bore: Bore, [a, b]: number[], hasRoom: boolean): void {
  const { profile, corners } = bore;
  const [from, to] = [profile[0][1], profile[profile.length - 1][1]];
  const [low, high] = [from > a + SKIN ? from : a, to < b - SKIN ? to : b];
  const steps = [
    [radiusAt(bore, low, true), low],
    ...profile.filter(([, z]) => z > low + SKIN && z < high - SKIN),
    [radiusAt(bore, high, false), high],
  ].filter(([radius, z], i, all) => i === 0 || radius !== all[i - 1][0] || z !== all[i - 1][1]);
  const rings = steps.map(([radius, z]) => mesh.ring(bore, radius, z, corners));
  for (let r = 1; r < rings.length; r++)
    for (let i = 0, j = 1; i < corners; j = (++i + 1) % corners) {
      mesh.face(true, rings[r - 1][i], rings[r][j], rings[r - 1][j]);
      mesh.face(true, rings[r - 1][i], rings[r][i], rings[r][j]);
    }
  for (const isTop of [false, true]) {
    const end = isTop ? rings.length - 1 : 0;
    const level = (isTop ? high === b : low === a) && host.levelAt(isTop ? b : a, isTop);
    if (level) mesh.open(level, bore, rings[end], steps[end][0], hasRoom);
    else for (let i = 2; i < corners; i++) mesh.face(!isTop, rings[end][0], rings[end][i - 1], rings[end][i]);
  }
}

/** Drops the vertices that no triangle uses, and renumbers the rest in `indices` itself. */
function compacted(points: Float32Array, indices: Uint32Array): Mesh {
  const renamed = new Int32Array(points.length / 3).fill(-1);
  const positions = new Float32Array(points.length);
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    const vertex = indices[i];
    if (renamed[vertex] < 0) {
      for (let k = 0; k < 3; k++) positions[count * 3 + k] = points[vertex * 3 + k];
      renamed[vertex] = count++;
    }
    indices[i] = renamed[vertex];
  }
  return { positions: positions.slice(0, count * 3), indices };
}

/**
 * Cuts bores that meet nothing but level faces, with no boolean: each is a tube, and only the faces that it opens
 * are triangulated again. The solid is the one that the kernel would give. Nothing, if any bore cannot be cut so.
 */
export function punch(host: Punchable, bores: Bore[]): Mesh | undefined {
  const tubes: { bore: Bore; stretch: number[]; hasRoom: boolean }[] = [];
  for (const bore of bores) {
    const found = host.stretchesOf(bore);
    if (!found) return undefined;
    for (const stretch of found.steel) tubes.push({ bore, stretch, hasRoom: found.hasRoom });
  }
  // A ring for each step of a profile at most, and two collars.
  const mesh = new Growing(
    host.mesh,
    tubes.reduce((sum, { bore }) => sum + bore.profile.length * bore.corners + 8, 0),
  );
  for (const { bore, stretch, hasRoom } of tubes) addTube(mesh, host, bore, stretch, hasRoom);
  const { indices } = host.mesh;
  const isReplaced = new Uint8Array(indices.length);
  for (const [level, mouths] of mesh.mouths) {
    if (!mesh.refill(level, mouths)) return undefined;
    for (const i of level.triangles) isReplaced[i] = 1;
  }
  for (let i = 0; i < indices.length; i += 3)
    if (!isReplaced[i]) mesh.face(true, indices[i], indices[i + 1], indices[i + 2]);
  return mesh.finish();
}
