import { mateBetween, type Picked, pickAt } from "@toolroom/assembly";
import { addRelation } from "@toolroom/document";
import { InputError } from "@toolroom/model";
import { nameOf } from "../ids.ts";
import type { Project } from "../project.ts";
import { select } from "../viewing.ts";
import type { Tool } from "./tool.ts";

/** Two clicks: a face or an axis of the part to move, then the one to bring it to. */
export function mateTool(project: Project, first?: Picked): Tool {
  const name = first && nameOf(project.state.assembly, first.instance);
  return {
    prompt: first
      ? `Now click the ${first.kind === "face" ? "flat" : "round"} face that ${name} goes to.`
      : "Click a flat or a round face of the part to move.",
    click({ part, at, normal }) {
      const { assembly } = project.state;
      const picked = normal && pickAt(assembly, part, at, normal);
      if (!picked) throw new InputError("That is neither a face square to its part nor a round face. Pick another");
      if (!first) {
        select(project, [part]);
        project.set({ tool: mateTool(project, picked) });
        return;
      }
      const made = mateBetween(assembly, first, picked);
      addRelation(project.doc, made.part, "mates", made.mate);
      project.set({ tool: undefined });
    },
  };
}
