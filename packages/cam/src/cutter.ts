import type { Tool } from "@toolroom/model";

/** A cylinder of endless length with a rounded rim: flat if `corner` is 0, a ball if it equals `radius`. */
export interface Cutter {
  radius: number;
  corner: number;
}

/** A tool before it has a place in the magazine. */
export type ToolShape = Omit<Tool, "number">;

export function cutterOf({ kind, diameter, cornerRadius = 0 }: ToolShape): Cutter {
  return { radius: diameter / 2, corner: { flat: 0, ball: diameter / 2, bull: cornerRadius }[kind] };
}

/** How far above the tip the cutter's surface is, at a distance from its axis of at most its radius. */
export function rise({ radius, corner }: Cutter, distance: number): number {
  const out = distance - radius + corner;
  return out <= 0 ? 0 : corner - Math.sqrt(Math.max(0, corner * corner - out * out));
}

/** The longest chord that cuts no deeper than `depth` into a circle. */
export const chordFor = (radius: number, depth: number): number => 2 * Math.sqrt(depth * (2 * radius - depth));
