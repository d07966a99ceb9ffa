import type { Finding } from "@toolroom/model";
import { culpritsOf, type Remedy, type Trial } from "../proposal/remedy.ts";

function partsIn(finding: Finding, { assembly }: Trial) {
  return culpritsOf(finding, assembly).flatMap((object) => {
    const item = object.type === "part" ? assembly.item(object.item) : undefined;
    return item ? { id: object.id, fills: item.fills } : [];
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
  const figures = ["gate-x", "gate-y"];
  if (!isOfFeed || finding.rule === "shear" || figures.some((id) => assembly.object(id)?.edited.length))
    return undefined;
  const [x = 0, y = 0] = figures.map((id) => assembly.value(id, "value"));
  return { gates: [[x, y]], gatesFromSide: lessons.gatesFromSide || finding.code === "gate" };
};
