import { type Kernel, outlinesOverlap, type Point2, release, retain, type Solid, toSolid } from "@toolroom/geometry";
import { add, type Box, boxSize, type Mesh, memoized, scale, type Vec3 } from "@toolroom/model";
import type { SideAction, Steel } from "./action.ts";
import { type Formed, formActions } from "./form-actions.ts";

/** Whether two actions want the same ground. */
export const crowd = (a: Point2[][], b: Point2[][]): boolean =>
  a.some((outline) => b.some((other) => outlinesOverlap(outline, other)));

/** mm of a half that a trial keeps round its side cores, and at its back. */
const KEPT = 1.5;

/** The whole height of the block, wherever a side core passes. */
function columnOver({ Manifold }: Kernel, { room: { positions }, direction, travel }: SideAction, block: Box): Solid {
  const points: Vec3[] = [];
  for (let i = 0; i < positions.length; i += 3)
    for (const mm of [0, travel]) {
      const [x, y] = add([positions[i], positions[i + 1], 0], scale(direction, mm));
      for (const u of [-KEPT, KEPT])
        for (const v of [-KEPT, KEPT])
          points.push([x + u, y + v, block.min[2] - KEPT], [x + u, y + v, block.max[2] + KEPT]);
    }
  return Manifold.hull(points);
}

/**
 * Cuts side cores from only as much of the halves as they can meet, which takes a fraction of the time. A half keeps
 * its back, so it falls into pieces just where the whole would. This lasts as long as the kernel's scope.
 */
export function trialCuts(
  kernel: Kernel,
  impression: Mesh,
  halves: Omit<Steel, "trapped">,
  block: Box,
): (actions: SideAction[]) => Formed {
  const wholeOf = memoized((mesh: Mesh) => {
    const solid = retain(toSolid(kernel, mesh));
    // It is now the outermost scope's, and so outlives the trial that first asked for it.
    release(solid);
    return solid;
  });
  const [width, length] = boxSize(block);
  const backs = [block.min[2], block.max[2]].map((z) =>
    kernel.Manifold.cube([2 * width, 2 * length, KEPT], true).translate([0, 0, z]),
  );
  return (actions) => {
    let region: Solid | undefined;
    return formActions(impression, { ...halves, trapped: [] }, actions, (_, mesh) => {
      region ??= kernel.Manifold.union([...backs, ...actions.map((action) => columnOver(kernel, action, block))]);
      return wholeOf(mesh).intersect(region);
    });
  };
}
