import { type Plan, PlanGrid } from "@toolroom/geometry";
import type { PartingLine } from "./parting-line.ts";

/** The parting line's height at its nearest place to x, y, if that is within `reach` in plan. */
export type HeightNearby = (x: number, y: number, reach: number) => number | undefined;

export function heightNearby(plan: Plan, lines: PartingLine[]): HeightNearby {
  const spans = lines.flatMap(({ points }) => points.map((from, i) => ({ from, to: points[(i + 1) % points.length] })));
  const grid = new PlanGrid(spans.length, (i, into) => plan.corners(into, spans[i].from.point, spans[i].to.point));
  return (x, y, reach) => {
    let least = reach;
    let height: number | undefined;
    grid.scan([x, y, x, y, x, y], reach, (first, last) => {
      for (let i = grid.starts[first]; i < grid.starts[last + 1]; i++) {
        const { from, to } = spans[grid.items[i]];
        const { along, distance } = plan.nearest(from.point, to.point, x, y);
        if (distance < least) [least, height] = [distance, from.height + along * (to.height - from.height)];
      }
    });
    return height;
  };
}
