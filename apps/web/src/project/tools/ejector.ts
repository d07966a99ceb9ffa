import { addObject } from "@toolroom/document";
import { formatNumber, InputError, objectsOf, PRODUCT_ID } from "@toolroom/model";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { select } from "../viewing.ts";
import type { Tool } from "./tool.ts";

/** Adds a pin like the last one, where the product is clicked. */
export const ejectorTool = (project: Project): Tool => ({
  prompt: "Click the product where the pin should push.",
  click({ part, at }) {
    // The product and both inserts share their plan, so a place on any of them is a place on the core.
    if (![PRODUCT_ID, "core-insert", "cavity-insert"].includes(part))
      throw new InputError("An ejector pin goes under the product. Click that");
    const { assembly } = project.state;
    const like = objectsOf(assembly.design, "part").findLast(({ item }) => item.endsWith("/ejector-pin"));
    const [x, y] = at.map((mm) => formatNumber(Math.round(mm * 2) / 2));
    const id = addObject(project.doc, {
      type: "part",
      name: nextName(assembly, "Ejector pin"),
      parent: "ejection",
      item: like?.item ?? "generic/ejector-pin",
      size: like?.size ?? "4",
      params: { L: "core_z(at_x, at_y, d) - at_z" },
      mates: {
        seat: { kind: "mate", marker: "back", target: "ejector-plate", targetMarker: "top" },
        axis: { kind: "axis_align", marker: "axis", target: "core-insert", targetMarker: "axis", x, y },
      },
    });
    project.set({ tool: undefined });
    select(project, [id]);
  },
});
