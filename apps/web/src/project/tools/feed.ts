import { setField } from "@toolroom/document";
import {
  boxCentre,
  boxSize,
  formatNumber,
  InputError,
  isProductId,
  LAYOUT_ID,
  memberId,
  memberOf,
} from "@toolroom/model";
import { placeIds, ventAt } from "@toolroom/moulding/editing";
import { changeView } from "../../study/shown.ts";
import { addParts } from "../ejection.ts";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { refit } from "../redesign.ts";
import type { Contact, Tool } from "./tool.ts";

const toHalf = (mm: number) => Math.round(mm * 2) / 2 + 0;

/** The side of the inserts that a click on the product is towards, and how far along it, looking out. */
function sideOf(project: Project, { part, at, normal = [0, 0, 1] }: Contact, what: string) {
  const box = project.state.assembly.of(memberOf(part)).impression?.box;
  if (!isProductId(part) || !box) throw new InputError(`${what} goes on the product. Click that`);
  const [centre, size] = [boxCentre(box), boxSize(box)];
  const toEdge = (k: number) => size[k] / 2 - Math.abs(at[k] - centre[k]);
  // A wall that faces outwards says which side it is on. Elsewhere the nearest edge does.
  const isOuterWall = Math.abs(normal[2]) < 0.7 && normal[0] * at[0] + normal[1] * at[1] > 0;
  const axis = (isOuterWall ? Math.abs(normal[0]) >= Math.abs(normal[1]) : toEdge(0) <= toEdge(1)) ? 0 : 1;
  const isPositive = (isOuterWall ? normal[axis] : at[axis] - centre[axis]) > 0;
  return {
    bearing: 90 * axis + (isPositive ? 0 : 180),
    offset: toHalf((axis === 0 ? at[1] : -at[0]) * (isPositive ? 1 : -1)),
  };
}

/** Moves one of the gates to a click, and fits the runners, the base and the cooling to it. */
export const gateTool = (project: Project, isAtRim: boolean, index = 0): Tool => ({
  prompt: isAtRim
    ? "Click the product near the edge where the melt should enter."
    : "Click the product where the melt should enter.",
  click(contact) {
    const { bearing } = sideOf(project, contact, "The gate");
    const [member, { assembly }] = [memberOf(contact.part), project.state];
    const ids = placeIds(index).map((id) => memberId(member, id));
    if (member && !assembly.object(ids[0])) throw new InputError("That product has fewer gates");
    project.set({ tool: undefined });
    // If it was placed on the map of places, its fill comes next.
    if (!member) changeView(project, { map: "arrival", moment: 1 });
    void refit(project, `${ids[0]} place`, "Moving the gate", (doc) => {
      for (const [k, id] of ids.entries()) setField(doc, id, "params.value", formatNumber(toHalf(contact.at[k])));
      if (isAtRim) setField(doc, memberId(member, LAYOUT_ID), "params.side", String(bearing));
    });
  },
});

export const ventTool = (project: Project): Tool => ({
  prompt: "Click the product near the edge where the air should leave.",
  click(contact) {
    const { bearing, offset } = sideOf(project, contact, "A vent");
    addParts(
      project,
      false,
      (add) => add("", ventAt(nextName(project.state.assembly, "Vent"), bearing, offset)),
      memberOf(contact.part),
    );
    project.set({ tool: undefined });
  },
});
