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

function editTool(
  project: Project,
  kind: string,
  name: string,
  prompt: string,
  sideOf: (contact: Contact) => string,
): Tool {
  return {
    prompt,
    click(contact) {
      const [x, y] = placeOnSplit(contact, 0.01).map((mm) => formatNumber(mm));
      const [params, choices] = [{ x, y }, { side: sideOf(contact) }];
      void refit(project, `${kind} ${params.x} ${params.y}`, "Changing the parting", (doc) =>
        addObject(doc, {
          type: "feature",
          kind,
          name: nextName(project.state.assembly, name),
          parent: PRODUCT_ID,
          params,
          choices,
        }),
      );
      project.set({ tool: undefined });
    },
  };
}

/** What lies above the parting level is the cavity's to begin with. */
export const regionTool = (project: Project): Tool =>
  editTool(project, "region", "Region", "Click an upright outer wall of the product.", ({ at }) =>
    at[2] >= 0 ? "core" : "cavity",
  );

export const shutOffTool = (project: Project): Tool =>
  editTool(project, "shut_off", "Shut-off", "Click in or beside a through hole.", () => "cavity");
