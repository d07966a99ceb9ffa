import type { Plan } from "@toolroom/geometry";
import { cross, distance, lerp, norm, subtract, type Vec3 } from "@toolroom/model";
import type { PartingPoint } from "./parting-line.ts";

/** mm. An added point is left out if it is this near the line without it; or if it is a jog this low, and the product allows. */
const [NEEDLESS, JOG] = [0.01, 0.2];

/** The line without the added points that would only make slivers of the faces along it. */
export function withoutJogs({ x, y }: Plan, points: PartingPoint[]): PartingPoint[] {
  const placeOf = ({ point, height }: PartingPoint): Vec3 => [x[point], y[point], height];
  const kept = [points[0]];
  for (let i = 1; i < points.length; i++) {
    const { point, edge, height } = points[i];
    const [before, here, after] = [kept[kept.length - 1], points[i], points[(i + 1) % points.length]].map(placeOf);
    const off = norm(cross(subtract(here, before), subtract(after, before))) / distance(before, after);
    const [back, on] = [before, after].map((other) => Math.hypot(other[0] - here[0], other[1] - here[1]));
    const instead = lerp(before, after, back / (back + on))[2];
    const endsLevel = (before[2] === height && back > JOG) || (after[2] === height && on > JOG);
    const { low, high } = edge.ends[back < on ? 0 : 1].loose;
    const isJog = Math.abs(instead - height) <= JOG && instead >= low && instead <= high;
    if (point === edge.from || endsLevel || !(off <= NEEDLESS || isJog)) kept.push(points[i]);
  }
  return kept;
}
