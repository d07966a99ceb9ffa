import { ID, type NewObject } from "@toolroom/model";
import { axisAlign, part, planeAlign } from "../../proposal/objects.ts";
import { leastBore } from "../gates/gate.ts";
import { hotRunner } from "./hot-runner.ts";
import { type RunnerKind, TO_PARTING } from "./runner.ts";
import { twoPlate } from "./two-plate.ts";

/** The forks that stay cold. Nozzles on any later one would have no room between them. */
const COLD_LEVELS = 2;
/** More cavities than this lie in lanes, whose runners are not alike level by level. */
const MOST_DOUBLED = 16;

/** A two-plate mould's runners, with nozzles in place of its sprue and of its first forks. */
export const hotDrops: RunnerKind = {
  ...hotRunner,
  parts(plan) {
    // Where the runners do not halve at every level, one nozzle feeds them all.
    const hot =
      plan.cavities <= MOST_DOUBLED && plan.cavities === 2 ** plan.levels ? Math.max(0, plan.levels - COLD_LEVELS) : 0;
    const pattern = hot > 0 ? `runner-level-${hot}` : undefined;
    const x = pattern ? `[${pattern}]::length` : "0";
    const fed = `[layout]::cavities / ${2 ** hot}`;
    const isReplaced = ({ id }: NewObject) => Number(/^runner-(\d+)(-pin)?$/.exec(id)?.[1]) <= hot;
    const underDrop = (object: NewObject): NewObject => {
      if (object.type !== "part" || !pattern) return object;
      if (object.id === "sprue-puller") return { ...object, pattern };
      if (object.id !== "sprue-well") return object;
      const params = { ...object.params, depth: `max(d, [runner-${hot + 1}]::depth + 3)` };
      return { ...object, pattern, params, mates: { ...object.mates, axis: axisAlign(ID.aPlate, { x }) } };
    };
    const cold = twoPlate.parts(plan).filter((object) => !isReplaced(object));
    return [
      ...cold.map(underDrop),
      part("sprue", "Short sprue", ID.fixedHalf, "short-sprue", {
        pattern,
        params: {
          d: `clamp(ceil(1.25 * ${leastBore(1)} * (${fed}) ^ (1 / 3), 0.5), ${Math.ceil(2.5 * plan.opening)}, 6)`,
          L: `${TO_PARTING} + 0.5`,
          shot: `[product]::mass * ${fed}`,
        },
        mates: { seat: planeAlign("back", ID.aPlate, "top"), axis: axisAlign(ID.aPlate, { x, flip: true }) },
      }),
    ];
  },
};
