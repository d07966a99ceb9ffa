import { Assembly, cavityMoved, type LayoutEdit } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { add, type Design, scale, subtract } from "@toolroom/model";
import type { Project } from "../project.ts";
import { refit } from "../redesign.ts";
import { showAll } from "../viewing.ts";
import type { Tool } from "./tool.ts";

const withEdits = (design: Design, edits: LayoutEdit[]): Design => ({
  ...design,
  objects: design.objects.map((object) => {
    const own = edits.filter(([id]) => id === object.id).map(([, key, value]) => [key, value]);
    return own.length > 0 ? { ...object, params: { ...object.params, ...Object.fromEntries(own) } } : object;
  }),
});

/** Drags a cavity. Until it is let go only this page shows it moved; then the mould is fitted to it, as one undo step. */
const cavityTool = (project: Project): Tool => ({
  prompt: "Drag a product or an insert along its row, or across the runner into another.",
  grab({ part, item = part }, point) {
    const start = project.state.assembly;
    const still = cavityMoved(start, item, [0, 0, 0]);
    let [edits, shown] = [still, start];
    const show = (design: Design) => {
      shown = new Assembly(design, start.catalog, start.impression, shown);
      project.set({ assembly: shown });
    };
    return {
      move({ origin, direction }) {
        const distance = (point[2] - origin[2]) / direction[2];
        if (!(distance > 0 && distance < 1e5)) return;
        edits = cavityMoved(start, item, subtract(add(origin, scale(direction, distance)), point));
        show(withEdits(start.design, edits));
      },
      release() {
        // A colleague's edit has put the design back already.
        if (project.state.assembly === shown && shown !== start) show(start.design);
        if (String(edits) === String(still)) return;
        void refit(project, `cavity ${item}`, "Laying out the cavities", (doc) => {
          for (const [id, key, value] of edits) setField(doc, id, `params.${key}`, value);
        });
      },
    };
  },
});

/** Shows the moving half, on which the products lie open to the pointer. */
export function startDragging(project: Project): void {
  showAll(project);
  project.set({ tool: cavityTool(project), spread: "movingHalf", map: undefined, section: undefined });
}
