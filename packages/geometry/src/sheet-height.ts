import type { Mesh, Vec3 } from "@toolroom/model";
import { PlanGrid } from "./plan-grid.ts";

/** The height of an open mesh over or under a point, if it is within `reach` mm. Otherwise the point's own. */
export function sheetHeight({ positions: p, indices }: Mesh, reach: number): (point: Vec3) => number {
  const cornersOf = (triangle: number) => [0, 1, 2].map((k) => 3 * indices[3 * triangle + k]);
  const grid = new PlanGrid(indices.length / 3, (triangle, plan) =>
    plan.set(cornersOf(triangle).flatMap((corner) => [p[corner], p[corner + 1]])),
  );
  return ([x, y, z]) => {
    const cell = grid.cellAt(x, y);
    const area = (from: number, to: number) => (p[from] - x) * (p[to + 1] - y) - (p[from + 1] - y) * (p[to] - x);
    for (const triangle of grid.items.subarray(grid.starts[cell], grid.starts[cell + 1])) {
      const [a, b, c] = cornersOf(triangle);
      const areas = [area(b, c), area(c, a), area(a, b)];
      const shares = areas.map((each) => each / (areas[0] + areas[1] + areas[2]));
      const height = shares[0] * p[a + 2] + shares[1] * p[b + 2] + shares[2] * p[c + 2];
      if (shares.every((share) => share >= 0) && Math.abs(height - z) <= reach) return height;
    }
    return z;
  };
}
