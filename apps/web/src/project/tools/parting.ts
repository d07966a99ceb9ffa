import { addObject } from "@toolroom/document";
import { formatNumber, ID, InputError, type Point2, PRODUCT_ID } from "@toolroom/model";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { refit } from "../redesign.ts";
import type { Contact, Tool } from "./tool.ts";

/** The product and both inserts share their plan, so a place on any of them is a place on the split. */
export function placeOnSplit({ part, at }: Contact, step: number): Point2 {
  if (![PRODUCT_ID, ID.coreInsert, ID.cavityInsert].includes(part))
    throw new InputError("Click the product or an insert");
  const [x, y] = at.map((mm) => Math.round(mm / step) * step);
  return [x, y];
}

export const shutOffTool = (project: Project): Tool => ({
  prompt: "Click in or beside a through hole.",
  click(contact) {
    const [x, y] = placeOnSplit(contact, 0.01).map((mm) => formatNumber(mm));
    const [params, choices] = [{ x, y }, { side: "cavity" }];
    void refit(project, `shut_off ${x} ${y}`, "Changing the parting", (doc) => {
      const name = nextName(project.state.assembly, "Shut-off");
      addObject(doc, { type: "feature", kind: "shut_off", name, parent: PRODUCT_ID, params, choices });
    });
    project.set({ tool: undefined });
  },
});
