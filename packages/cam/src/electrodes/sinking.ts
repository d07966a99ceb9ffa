import type { HeightMap, Vec3 } from "@toolroom/model";

/** Sinks the copper, as its program leaves it, into the steel. Gives the mm³ that it burns away. */
export function sink(steel: HeightMap, copper: HeightMap, at: Vec3, gap: number): number {
  const spark = { radius: gap, corner: gap };
  const { min, max } = copper.box;
  let taken = 0;
  steel.each((x, y, cell) => {
    const [u, v] = [at[0] - x, y - at[1]];
    if (u < min[0] || u > max[0] || v < min[1] || v > max[1]) return;
    const was = steel.heights[cell];
    const now = Math.max(steel.box.min[2], at[2] - gap - copper.drop(spark, u, v, copper.heightAt(u, v)));
    if (now > was - 1e-4) return;
    steel.heights[cell] = now;
    taken += (was - now) * steel.pitch ** 2;
  });
  return taken;
}
