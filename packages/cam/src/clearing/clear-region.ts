import type { Vec3 } from "@toolroom/model";
import { between, planDistance, type Toolpath } from "../toolpath.ts";
import type { Field } from "./field.ts";
import { helix, ramp } from "./ramp.ts";
import type { Loop, Rings } from "./regions.ts";

/** mm above the cleared level at which a ramp starts, to pass over any cusp. */
const RAMP_START = 0.2;
/** Diameters. Further than this, lifting is quicker than feeding across. */
const LONGEST_CROSSING = 4;

/** Takes out the loop that passes nearest to a point, and starts it there. */
function takeNearest(loops: Loop[], from: Vec3): Loop {
  let best = { gap: Infinity, index: 0, side: 0, point: loops[0][0] };
  loops.forEach((loop, index) => {
    loop.forEach((a, side) => {
      const b = loop[(side + 1) % loop.length];
      const along = (from[0] - a[0]) * (b[0] - a[0]) + (from[1] - a[1]) * (b[1] - a[1]);
      const point = between(a, b, Math.min(1, Math.max(0, along / planDistance(a, b) ** 2 || 0)));
      const gap = planDistance(from, point);
      if (gap < best.gap) best = { gap, index, side, point };
    });
  });
  const [loop] = loops.splice(best.index, 1);
  return [best.point, ...loop.slice(best.side + 1), ...loop.slice(0, best.side + 1)];
}

/** Cuts a region's rings from the innermost out. It has been cleared down to `above`. */
export function clearRegion(field: Field, rings: Rings, above: number, path: Toolpath): void {
  let down = false;
  for (let ring = rings.length - 1; ring >= 0; ring--)
    for (const loops = [...rings[ring]]; loops.length > 0; ) {
      const from = path.at ?? loops[0][0];
      let loop = takeNearest(loops, from);
      const near = planDistance(from, loop[0]) <= LONGEST_CROSSING * 2 * field.cutter.radius;
      if (!down || !near || !field.canCross(from, loop[0])) {
        // An inner ring may be a mere dot, but has a stepover of room round it, less the grid's doubt.
        const track = ring === 0 ? loop : helix(loop[0], field.stepover - 2 * field.pitch);
        const { descent, lap } = ramp(track, above + RAMP_START);
        path.approach(descent[0]);
        path.enter(descent);
        if (ring === 0) loop = lap;
        else path.cut([...lap, lap[0]]);
      }
      path.cut([...loop, loop[0]]);
      down = true;
    }
}
