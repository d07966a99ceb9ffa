import type { Assembly, Impression } from "@toolroom/assembly";
import { boxCentre, boxSize, placePoint } from "@toolroom/model";
import { planGrid } from "../../proposal/candidates.ts";
import { insertsOf } from "../../queries.ts";
import { fittings, roomAmong } from "../room.ts";
import { CONTOURED } from "../survey.ts";
import { undersideOf } from "../underside.ts";
import type { Place } from "./ejector-choice.ts";

/** In mm: a core that stands `depth` into a closed product gets one. `room` is the radius that its recess needs, and its stem half that. */
export const AIR_VALVE = { size: "6", depth: 25, room: 10 };

/** On a level face at the top of the core, halfway out from its middle, which is left for the gate and the water. */
export function planAirValve({ mesh, box, probe }: Impression, assembly: Assembly): Place[] {
  // Air comes in by any hole through the product, and by Euler's formula it then has more triangles for its points.
  if (!mesh || mesh.indices.length / 6 > mesh.positions.length / 3 - 2) return [];
  const under = undersideOf(mesh);
  const places = planGrid(box).flatMap(([x, y]) => (under(x, y) < Infinity ? { x, y, z: under(x, y) } : []));
  const top = places.reduce((most, { z }) => Math.max(most, z), -Infinity);
  if (top - box.min[2] < AIR_VALVE.depth) return [];
  const [middle, [width, length]] = [boxCentre(box), boxSize(box)];
  const away = ({ x, y }: Place) => Math.abs(Math.hypot((x - middle[0]) / width, (y - middle[1]) / length) - 0.25);
  const room = roomAmong(
    assembly,
    fittings(assembly).filter(({ half, item }) => !half && !item.cutFrom),
  );
  const found = places
    .filter(({ z }) => z > top - 2)
    .sort((a, b) => away(a) - away(b))
    .find(({ x, y, z }) => {
      const { onProduct, low, high } = probe("core", x, y, Number(AIR_VALVE.size) + 4);
      const isFree = insertsOf(assembly, "core").every(({ frame }) => {
        const [u, v] = placePoint(frame, [x, y, 0]);
        return (
          room(u, v, -Infinity, box.min[2] - 10) >= AIR_VALVE.room && room(u, v, -Infinity, z - 1) >= AIR_VALVE.room / 2
        );
      });
      return onProduct && high - low <= CONTOURED && isFree;
    });
  return found ? [{ x: found.x, y: found.y }] : [];
}
