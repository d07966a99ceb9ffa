import { resetField, setField } from "@toolroom/document";
import { LAYOUT_ID } from "@toolroom/model";
import { type GateKind, gateIdsIn, gateKindOf, isBranch } from "@toolroom/moulding/editing";
import type * as Y from "yjs";
import type { Project } from "./project.ts";
import { refit, resetGatePlace, resetObject } from "./redesign.ts";

/** Sizes that were set for other gates mean nothing to the new ones. */
function resetSizes(project: Project, doc: Y.Doc): void {
  const { assembly } = project.state;
  const branches = assembly.design.objects.map(({ id }) => id).filter(isBranch);
  for (const id of [...gateIdsIn(assembly), ...branches]) resetObject(project, doc, id);
}

export function chooseGateKind(project: Project, next: GateKind): Promise<boolean> {
  const { assembly } = project.state;
  const isTooMany = gateIdsIn(assembly).length > next.most;
  const isMoved = !gateKindOf(assembly.instances).spots !== !next.spots;
  return refit(project, "gate", "Changing the gate", (doc) => {
    setField(doc, LAYOUT_ID, "choices.gate", next.name);
    resetSizes(project, doc);
    if (isTooMany) resetField(doc, LAYOUT_ID, "choices.gates");
    if (isTooMany || isMoved) resetGatePlace(project, doc);
  });
}

/** With no count, as many as the impression needs. */
export const chooseGateCount = (project: Project, count?: number): Promise<boolean> =>
  refit(project, "gate count", "Changing the gates", (doc) => {
    if (count === undefined) resetField(doc, LAYOUT_ID, "choices.gates");
    else setField(doc, LAYOUT_ID, "choices.gates", String(count));
    resetSizes(project, doc);
    resetGatePlace(project, doc);
  });
