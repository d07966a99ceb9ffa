import type { Vec3 } from "@toolroom/model";
import { between, planDistance } from "../toolpath.ts";
import type { Loop } from "./regions.ts";

/** 3°, which any centre-cutting end mill takes. */
const RAMP_SLOPE = Math.tan((3 * Math.PI) / 180);
const HELIX_SIDES = 16;

/** One counter-clockwise turn round a point. */
export const helix = ([x, y, z]: Vec3, radius: number): Loop =>
  Array.from({ length: HELIX_SIDES }, (_, i) => {
    const angle = (2 * Math.PI * i) / HELIX_SIDES;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z];
  });

/** Runs round a loop, down from a height to the loop's own. `lap` is the loop again, from where it lands. */
export function ramp(loop: Loop, from: number): { descent: Vec3[]; lap: Loop } {
  const descent: Vec3[] = [];
  let left = from - loop[0][2];
  for (let side = 0; ; side = (side + 1) % loop.length) {
    const [a, b] = [loop[side], loop[(side + 1) % loop.length]];
    descent.push([a[0], a[1], a[2] + left]);
    const fall = planDistance(a, b) * RAMP_SLOPE;
    if (fall >= left) {
      const landing = between(a, b, left / fall);
      return { descent: [...descent, landing], lap: [landing, ...loop.slice(side + 1), ...loop.slice(0, side + 1)] };
    }
    left -= fall;
  }
}
