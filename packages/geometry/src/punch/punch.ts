import { type Mesh, SKIN } from "@toolroom/model";
import { onGrid } from "../pockets.ts";
import { type Bore, radiusAt } from "./bores.ts";
import { fillLoops } from "./fill-loops.ts";
import type { Level, Punchable } from "./punchable.ts";

/** Half a collar's side, in radii. */
const SIDE = 1.08;

class Growing {
  readonly points: number[] = [];
  readonly corners: number[] = [];
  /** For each level that gets holes, their loops, counter-clockwise. */
  readonly mouths = new Map<Level, number[][]>();

  constructor({ positions }: Mesh) {
    for (let i = 0; i < positions.length; i++) this.points.push(positions[i]);
  }

  /** `count` vertices, counter-clockwise. */
  ring({ x, y, phase }: Bore, radius: number, z: number, count: number, start = 0): number[] {
    const ring: number[] = [];
    for (let i = 0; i < count; i++) {
      const angle = phase + (2 * Math.PI * (i + start)) / count;
      ring.push(this.points.length / 3);
      this.points.push(
        Math.fround(onGrid(x + radius * Math.cos(angle))),
        Math.fround(onGrid(y + radius * Math.sin(angle))),
        z,
      );
    }
    return ring;
  }

  /** `a`, `b` and `c` are counter-clockwise from above. */
  face(isUp: boolean, a: number, b: number, c: number): void {
    this.corners.push(a, isUp ? b : c, isUp ? c : b);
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
    for (let i = 0, j = 1; i < corners; j = (++i + 1) % corners)
      mesh.corners.push(rings[r - 1][i], rings[r][j], rings[r - 1][j], rings[r - 1][i], rings[r][i], rings[r][j]);
  for (const isTop of [false, true]) {
    const end = isTop ? rings.length - 1 : 0;
    const level = (isTop ? high === b : low === a) && host.levelAt(isTop ? b : a, isTop);
    if (level) mesh.open(level, bore, rings[end], steps[end][0], hasRoom);
    else for (let i = 2; i < corners; i++) mesh.face(!isTop, rings[end][0], rings[end][i - 1], rings[end][i]);
  }
}

/** Drops the vertices that no triangle uses. */
function compacted(points: number[], corners: number[]): Mesh {
  const renamed = new Int32Array(points.length / 3).fill(-1);
  const [indices, positions] = [new Uint32Array(corners.length), new Float32Array(points.length)];
  let count = 0;
  for (let i = 0; i < corners.length; i++) {
    const vertex = corners[i];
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
  const mesh = new Growing(host.mesh);
  for (const bore of bores) {
    const found = host.stretchesOf(bore);
    if (!found) return undefined;
    for (const stretch of found.steel) addTube(mesh, host, bore, stretch, found.hasRoom);
  }
  const { indices } = host.mesh;
  const isReplaced = new Uint8Array(indices.length);
  for (const [level, mouths] of mesh.mouths) {
    if (!mesh.refill(level, mouths)) return undefined;
    for (const i of level.triangles) isReplaced[i] = 1;
  }
  for (let i = 0; i < indices.length; i += 3)
    if (!isReplaced[i]) mesh.corners.push(indices[i], indices[i + 1], indices[i + 2]);
  return compacted(mesh.points, mesh.corners);
}
