import { placeOnFace } from "@toolroom/assembly";
import { addObject, asOneStep, pinItem } from "@toolroom/document";
import { type CatalogItem, InputError, type Part } from "@toolroom/model";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { addFeature } from "../structure.ts";
import { select } from "../viewing.ts";
import type { Tool } from "./tool.ts";

/** An existing pattern's id, or the kind of a new one. */
export type Repeat = { pattern: string } | { kind: string } | undefined;

/** Puts a configured component on the face that is clicked. What a person has typed wins over what the face suggests. */
export const placeTool = (project: Project, item: CatalogItem, draft: Part, repeat: Repeat): Tool => ({
  prompt: `Click the face that the ${item.name} goes on.`,
  click({ part, at, normal }) {
    const { doc, state } = project;
    if (!normal) throw new InputError("That is a cut face. Click a real one");
    // Patterns lie in the mould's plan.
    if (repeat && Math.abs(normal[2]) < 0.5)
      throw new InputError("A pattern needs a top or a bottom face. Place single parts on a side");
    const existing = repeat && "pattern" in repeat ? state.assembly.object(repeat.pattern) : undefined;
    const placed = placeOnFace(
      state.assembly,
      item,
      part,
      at,
      normal,
      existing?.type === "feature" && existing.kind !== "mirror",
    );
    asOneStep(doc, () => {
      pinItem(doc, item);
      const pattern =
        repeat && "kind" in repeat
          ? addFeature(project, repeat.kind, repeat.kind === "circle" ? { params: { radius: "0" } } : {})
          : existing?.id;
      const id = addObject(doc, {
        ...draft,
        ...placed,
        name: nextName(state.assembly, item.name),
        params: { ...placed.params, ...draft.params },
        pattern,
      });
      queueMicrotask(() => select(project, [id]));
    });
    project.set({ tool: undefined });
  },
});
