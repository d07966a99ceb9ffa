import { type Finding, localPoint, type Point2 } from "@toolroom/model";
import { culpritsOf, type Remedy, type Trial } from "../proposal/remedy.ts";
import { insertsOf, nearestInsert } from "../queries.ts";
import { MOST_GATES, placeIds } from "./gates/gate.ts";

function partsIn(finding: Finding, { assembly }: Trial) {
  return culpritsOf(finding, assembly).flatMap((object) => {
    const item = object.type === "part" ? assembly.item(object.item) : undefined;
    // A hot nozzle goes where its gate does.
    return item ? { id: object.id, fills: item.category === "hot-nozzle" ? "melt" : item.fills } : [];
  });
}

export const moveVent: Remedy = (finding, trial) => {
  const vent = partsIn(finding, trial).find(({ fills }) => fills === "air");
  const [bearing = 0, offset = 0] = vent ? trial.assembly.values(vent.id, "bearing", "offset") : [];
  return vent && { vents: [{ bearing, offset }] };
};

/** The sprue and the runners follow the gate. One whose sprue finds no footing is fed from the side instead. */
export const moveGate: Remedy = (finding, trial) => {
  const { assembly, lessons } = trial;
  const isOfFeed = finding.code === "melt-path" || partsIn(finding, trial).some(({ fills }) => fills === "melt");
  if (!isOfFeed || ["shear", "unbalanced"].includes(finding.rule)) return undefined;
  const free = Array.from({ length: MOST_GATES }, (_, index) => placeIds(index))
    .filter((ids) => ids.every((id) => assembly.object(id)?.edited.length === 0))
    .map(([x, y]): Point2 => [assembly.value(x, "value") ?? 0, assembly.value(y, "value") ?? 0]);
  const core = finding.at && nearestInsert(insertsOf(assembly, "core"), finding.at);
  const [u, v] = core && finding.at ? localPoint(core.frame, finding.at) : [0, 0];
  const [nearest] = free.sort((a, b) => Math.hypot(a[0] - u, a[1] - v) - Math.hypot(b[0] - u, b[1] - v));
  return nearest && { gates: [nearest], gatesFromSide: lessons.gatesFromSide || finding.code === "gate" };
};

/** Of gates and runners. It takes about two fifths off the pressure that they lose. */
const OPENING = 1.3;

/** A larger gate and runner first, unless the melt has frozen in a thin place of the product. Then other gates. */
export const easeFilling: Remedy = ({ code, rule }, { lessons }) => {
  if (code !== "short-shot" && code !== "press-pressure") return undefined;
  return lessons.opening === 1 && rule !== "frozen" ? { opening: OPENING } : { regates: lessons.regates + 1 };
};

/** The whole mould's fill may trap air where the product's own did not. */
export const ventTrap: Remedy = ({ rule, values: { x, y, z } }) =>
  rule === "trapped-air" ? { traps: [[x, y, z]] } : undefined;
