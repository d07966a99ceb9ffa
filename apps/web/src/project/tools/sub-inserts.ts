import { InputError, type Point2, type Vec3 } from "@toolroom/model";
import { corePin, letInto, type PartDraft, sketchedInsert } from "@toolroom/moulding/editing";
import { addParts } from "../ejection.ts";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { select } from "../viewing.ts";
import { placeOnSplit } from "./parting.ts";
import type { Tool } from "./tool.ts";

type Side = "core" | "cavity";

/** mm. Clicks are rounded to this. */
const STEP = 0.5;

function add(project: Project, name: string, draft: (name: string) => PartDraft): void {
  const part = draft(nextName(project.state.assembly, name));
  const id = addParts(project, true, (addPart) => addPart("", part));
  project.set({ tool: undefined });
  select(project, [id]);
}

export const subInsertTool = (project: Project, side: Side): Tool => ({
  prompt: `Click the middle of what is to be cut out of the ${side}.`,
  click: (contact) =>
    add(project, "Sub-insert", (name) => letInto(side, "sub-insert", name, placeOnSplit(contact, STEP))),
});

export const corePinTool = (project: Project, side: Side): Tool => ({
  prompt: `Click the middle of the steel that is to be a pin in the ${side}.`,
  click: (contact) => add(project, "Core pin", (name) => corePin(side, name, placeOnSplit(contact, 0.1), 4, true)),
});

export const sketchTool = (project: Project, side: Side, corners: Vec3[] = [], on?: string): Tool => ({
  prompt: `Click the corners of the ${side}'s sub-insert in turn. A second click takes one away.`,
  sketch: on === undefined ? undefined : { on, corners },
  click(contact) {
    const [x, y] = placeOnSplit(contact, STEP);
    const others = corners.filter((corner) => Math.hypot(corner[0] - x, corner[1] - y) > STEP);
    const now: Vec3[] = others.length < corners.length ? others : [...corners, [x, y, contact.at[2]]];
    project.set({ tool: sketchTool(project, side, now, on ?? contact.part) });
  },
  finish() {
    if (corners.length < 3) throw new InputError("A sub-insert needs three corners or more");
    const outline = corners.map(([x, y]): Point2 => [x, y]);
    add(project, "Sub-insert", (name) => sketchedInsert(side, name, outline));
  },
});
