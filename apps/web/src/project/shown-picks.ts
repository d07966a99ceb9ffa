import { FEATURE_KINDS } from "@toolroom/assembly";
import type { State } from "./state.ts";
import type { Tool } from "./tools/tool.ts";

/** What is being picked, or else what the selected object holds. */
export function shownPicks({ tool, selection, assembly }: State): Tool["picking"] {
  if (tool?.picking) return tool.picking;
  const object = selection.length === 1 ? assembly.object(selection[0]) : undefined;
  if (object?.type !== "feature") return undefined;
  const what = FEATURE_KINDS.get(object.kind)?.picks;
  return what && { what, picked: Object.values(object.picks ?? {}) };
}
