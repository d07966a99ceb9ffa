import { chainLoops, type Mesh, SKIN } from "@toolroom/model";
import { planGap } from "../measure.ts";
import { PlanGrid } from "../plan-grid.ts";
import { type Stretch, type VerticalRays, verticalRays } from "../rays.ts";
import { type Bore, CLEAR, COLLAR, widestWithin } from "./bores.ts";

/** All the level triangles at one height that face one way. */
export interface Level {
  z: number;
  isUp: boolean;
  triangles: number[];
  /** Vertices, counter-clockwise round the steel seen from above. `null` where two loops touch. */
  loops?: number[][] | null;
}

/** A mesh, ready to be asked where a bore can go. */
export class Punchable {
  private readonly levels = new Map<string, Level>();
  /** The corners of the triangles that are not level. */
  private readonly walls: number[] = [];
  private readonly grid: PlanGrid;
  private readonly rays: VerticalRays;

  constructor(readonly mesh: Mesh) {
    const { positions: p, indices } = mesh;
    const { walls, levels } = this;
    for (let i = 0; i < indices.length; i += 3) {
      const a = indices[i] * 3;
      const b = indices[i + 1] * 3;
      const c = indices[i + 2] * 3;
      const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
      // One with no area cannot tell which way it faces.
      if (p[a + 2] !== p[b + 2] || p[a + 2] !== p[c + 2] || Math.abs(area) < 1e-7) {
        walls.push(a, b, c);
        continue;
      }
      const key = `${p[a + 2]} ${area > 0}`;
      const level = levels.get(key) ?? { z: p[a + 2], isUp: area > 0, triangles: [] };
      level.triangles.push(i);
      levels.set(key, level);
    }
    this.grid = new PlanGrid(walls.length / 3, (wall, corners) => {
      for (let k = 0; k < 6; k++) corners[k] = p[walls[wall * 3 + (k >> 1)] + (k & 1)];
    });
    this.rays = verticalRays(mesh);
  }

  /** The stretches of steel that a bore takes, or nothing if it meets more than level faces. */
  stretchesOf(bore: Bore): { steel: Stretch[]; hasRoom: boolean } | undefined {
    const room = this.roomAround(bore);
    if (room === "none") return undefined;
    const [from, to] = [bore.profile[0][1], bore.profile[bore.profile.length - 1][1]];
    const steel = this.rays(bore.x, bore.y).filter(([a, b]) => Math.min(b, to) - Math.max(a, from) > 2 * SKIN);
    const isSound = steel.every(
      ([a, b]) => (from > a + SKIN || this.loopsOf(a, false)) && (to < b - SKIN || this.loopsOf(b, true)),
    );
    return isSound ? { steel, hasRoom: bore.hasRoom && room === "collar" } : undefined;
  }

  levelAt(z: number, isUp: boolean): Level | undefined {
    return this.levels.get(`${z} ${isUp}`);
  }

  private loopsOf(z: number, isUp: boolean): Level["loops"] {
    const level = this.levelAt(z, isUp);
    if (level && level.loops === undefined) level.loops = outlineOf(level, this.mesh);
    return level?.loops;
  }

  private roomAround(bore: Bore): "none" | "hole" | "collar" {
    const { walls, grid } = this;
    const { x, y } = bore;
    const p = this.mesh.positions;
    const far = COLLAR * bore.radius + CLEAR;
    let room: "none" | "hole" | "collar" = "collar";
    grid.scan([x, y, x, y, x, y], far, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1] && room !== "none"; i++) {
        const at = grid.items[i] * 3;
        const gap = planGap(p, walls[at], walls[at + 1], walls[at + 2], x, y);
        if (gap > far) continue;
        const [a, b, c] = [p[walls[at] + 2], p[walls[at + 1] + 2], p[walls[at + 2] + 2]];
        const radius = widestWithin(bore, Math.min(a, b, c), Math.max(a, b, c));
        if (radius > 0 && gap < COLLAR * radius + CLEAR) room = gap < radius + CLEAR ? "none" : "hole";
      }
    });
    return room;
  }
}

function outlineOf({ triangles, isUp }: Level, { positions, indices }: Mesh): number[][] | null {
  const count = positions.length / 3;
  const edges = new Set<number>();
  for (const i of triangles)
    for (let k = 0; k < 3; k++) {
      const [a, b] = [indices[i + k], indices[i + ((k + 1) % 3)]];
      if (!edges.delete(isUp ? b * count + a : a * count + b)) edges.add(isUp ? a * count + b : b * count + a);
    }
  const next = new Map([...edges].map((edge) => [Math.floor(edge / count), edge % count]));
  return next.size < edges.size ? null : chainLoops(next);
}
