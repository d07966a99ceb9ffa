import { type Field, LEVEL } from "./field.ts";

/** A floor this share of a stepdown below another does not earn a level of its own. */
const NEARLY_LEVEL = 0.1;

/** The heights at which the cutter can roam over a level floor, descending. */
function floorsOf({ heights, columns, pitch, stepover }: Field): number[] {
  const floors = new Map<number, number>();
  heights.forEach((z, node) => {
    if (!(Math.abs(heights[node + 1] - z) < LEVEL && Math.abs(heights[node + columns] - z) < LEVEL)) return;
    const key = Math.round(z / LEVEL);
    floors.set(key, (floors.get(key) ?? 0) + pitch * pitch);
  });
  return [...floors]
    .filter(([, area]) => area >= stepover * stepover)
    .map(([key]) => key * LEVEL)
    .sort((a, b) => b - a);
}

/** Levels from the top down: one on each floor, and equal steps of at most `stepdown` between them. */
export function levelsOf(field: Field, stepdown: number): number[] {
  const deepest = field.heights.reduce((least, z) => Math.min(least, z), Infinity);
  const levels: number[] = [];
  let above = field.box.max[2];
  for (const floor of [...floorsOf(field), deepest]) {
    if (above - floor < NEARLY_LEVEL * stepdown) continue;
    const steps = Math.ceil((above - floor) / stepdown - 1e-6);
    for (let left = steps - 1; left >= 0; left--) levels.push(floor + ((above - floor) * left) / steps);
    above = floor;
  }
  return levels;
}
