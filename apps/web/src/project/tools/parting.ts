import { addObject } from "@toolroom/document";
import { formatNumber, ID, InputError, PRODUCT_ID } from "@toolroom/model";
import type { PartDraft } from "@toolroom/moulding/editing";
import { addParts } from "../ejection.ts";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { refit } from "../redesign.ts";
import { select } from "../viewing.ts";
import type { Contact, Tool } from "./tool.ts";

/** The product and both inserts share their plan, so a place on any of them is a place on the split. */
function placeOf({ part, at }: Contact, step: number): { x: string; y: string } {
  if (![PRODUCT_ID, ID.coreInsert, ID.cavityInsert].includes(part))
    throw new InputError("Click the product or an insert");
  const [x, y] = at.map((mm) => formatNumber(Math.round(mm / step) * step));
  return { x, y };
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
      const [params, choices] = [placeOf(contact, 0.01), { side: sideOf(contact) }];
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

export const subInsertTool = (project: Project, side: "core" | "cavity"): Tool => ({
  prompt: `Click the middle of what is to be cut out of the ${side}.`,
  click(contact) {
    const { x, y } = placeOf(contact, 0.5);
    const { assembly } = project.state;
    const [insert, item] = [ID[`${side}Insert`], `generic/${side}-sub-insert`];
    const draft: PartDraft = {
      type: "part",
      name: nextName(assembly, "Sub-insert"),
      parent: assembly.object(insert)?.parent,
      item,
      params: { depth: `[${insert}]::height`, reach: `[product]::${side === "core" ? "above" : "below"} + 1` },
      mates: {
        level: { kind: "plane_align", marker: "parting", target: insert, targetMarker: "axis" },
        axis: { kind: "axis_align", marker: "axis", target: insert, targetMarker: "axis", x, y },
      },
    };
    const id = addParts(project, false, (add) => add("", draft));
    project.set({ tool: undefined });
    select(project, [id]);
  },
});
