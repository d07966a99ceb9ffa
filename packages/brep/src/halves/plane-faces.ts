import { dot, type PartingPlane, scale, type Vec3 } from "@toolroom/model";
import { normalOf, type Uv } from "../boundary/geometry.ts";
import { areaVectorOf } from "../boundary/interpolation.ts";
import { heightOver } from "../boundary/nearest.ts";
import { Outline, pointsAlong } from "../boundary/outline.ts";
import { type Face, forwards, planarFace, startOf, straightEdge, turned, type Way } from "../boundary/topology.ts";
import { spanningCap } from "./caps.ts";
import { planeOf } from "./ruled-face.ts";
import { isBendable } from "./stretches.ts";

/** mm. What is flatter is a plane. */
export const FLAT = 2e-4;
/** mm by which a plane may miss its edges before it is bent. */
export const UNBENT = 0.004;
/** A face with more edges is not folded. */
const MOST_FOLDED = 7;
/** mm² */
const LEAST_AREA = 1e-4;

function tilted(loop: Way[], normal: Vec3, within: number): Face[] | undefined {
  const best = planeOf(loop, within);
  return best && dot(best.normal, normal) > 0 ? [planarFace(best.origin, best.normal, [loop])] : undefined;
}

function bent(loop: Way[], normal: Vec3): Face[] | undefined {
  const face = spanningCap(loop);
  const keepsFacing = ({ uv }: { uv: Uv }) => dot(normalOf(face.surface, uv), normal) > 0;
  return Outline.of(face).samples(8).every(keepsFacing) ? [face] : undefined;
}

/** Planes that meet along chords of the loop. Each cuts off as many edges as lie in one. */
function folded(loop: Way[], normal: Vec3): Face[] | undefined {
  const isOpen = (part: Way[]) => dot(areaVectorOf(part.flatMap(pointsAlong)), normal) > 2 * LEAST_AREA;
  for (let count = loop.length - 2; count >= 2; count--)
    for (const first of loop.keys()) {
      const ways = [...loop.slice(first), ...loop.slice(0, first)];
      const chord = forwards(straightEdge(startOf(ways[count]), startOf(ways[0])));
      const [ear, rest] = [
        [...ways.slice(0, count), chord],
        [...ways.slice(count), turned(chord)],
      ];
      const cut = isOpen(ear) && isOpen(rest) && tilted(ear, normal, UNBENT);
      const others = cut && (tilted(rest, normal, UNBENT) ?? folded(rest, normal));
      if (cut && others) return [...cut, ...others];
    }
  return undefined;
}

/** A plane of the mesh's surface. A small one that misses its exact edges is tilted, bent or folded to meet them. */
export function facesInPlane(plane: PartingPlane, loops: Way[][]): Face[] {
  const { normal, offset } = plane;
  const given = [planarFace(scale(normal, offset), normal, loops)];
  const miss = loops
    .flat()
    .flatMap(pointsAlong)
    .reduce((most, at) => Math.max(most, Math.abs(heightOver(plane, at))), 0);
  if (miss <= FLAT || !isBendable(plane)) return given;
  const [loop] = loops;
  return (
    tilted(loop, normal, Math.min(miss / 2, UNBENT)) ??
    (miss <= UNBENT ? given : bent(loop, normal)) ??
    (loop.length <= MOST_FOLDED ? folded(loop, normal) : undefined) ??
    tilted(loop, normal, miss / 2) ??
    given
  );
}
