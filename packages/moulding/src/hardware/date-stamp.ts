import { boxCentre, formatNumber, ID, LAYOUT_ID, type Point2, placePoint } from "@toolroom/model";
import { fittings } from "../ejection/room.ts";
import { marksPicked, showFacesOf } from "../job/show-faces.ts";
import { realBox } from "../plan-box.ts";
import { planGrid } from "../proposal/candidates.ts";
import { axisAlign, part, planeAlign } from "../proposal/objects.ts";
import { insertsOf } from "../queries.ts";
import { type Fitter, firstOf, freeAmong } from "./site.ts";

/** mm of level face round a stamp, and how level that is. */
const [ROUND_IT, LEVEL] = [1.5, 0.01];

/** In the core, on a level face that nobody sees, with a hole behind it to knock it out by. */
export const dateStamp: Fitter = (assembly) => {
  const [{ impression }, cores] = [assembly, insertsOf(assembly, "core")];
  if (!impression || cores.length === 0) return [];
  const show = showFacesOf(assembly);
  const others = fittings(assembly).filter(({ half }) => !half);
  const isFree = freeAmong(assembly, others);
  const [middleX, middleY] = boxCentre(impression.box);
  const away = ([x, y]: Point2) => Math.hypot(x - middleX, y - middleY);
  const places = planGrid(impression.box).sort((a, b) => away(a) - away(b));
  const sizes = (assembly.item("generic/date-stamp")?.sizes ?? []).toReversed();
  const found = firstOf(sizes, ({ name, values: { d, L } }) => {
    const hasRoom = ([x, y]: Point2) => {
      const { onProduct, low: z } = impression.probe("core", x, y, 0);
      const isClear = (core: (typeof cores)[number]) => {
        const [[u, v, face], back] = [placePoint(core.frame, [x, y, z]), realBox(core).min[2]];
        return (
          face - L > back + 5 &&
          isFree(
            [u, v],
            [
              [d / 2, face - L, face - 4],
              [1.5, back, face - L],
            ],
          )
        );
      };
      if (!onProduct || !cores.every(isClear)) return false;
      const land = impression.probe("core", x, y, d + 2 * ROUND_IT);
      return land.onProduct && land.high - land.low < LEVEL && !marksPicked(show, impression, "core", [x, y], d / 2);
    };
    const [x, y] = places.find(hasRoom)?.map((mm) => formatNumber(mm)) ?? [];
    if (x === undefined) return undefined;
    return part("date-stamp", "Date stamp", ID.movingHalf, "date-stamp", {
      size: name,
      pattern: LAYOUT_ID,
      params: { face: "core_z(at_x, at_y, d) - at_z", depth: "[core-insert]::height" },
      mates: { level: planeAlign("parting", ID.coreInsert, "parting"), axis: axisAlign(ID.coreInsert, { x, y }) },
    });
  });
  return found ? [found] : [];
};
