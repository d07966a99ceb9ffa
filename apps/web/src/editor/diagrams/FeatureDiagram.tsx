import { useFields } from "../context.ts";
import { Diagram } from "./Diagram.tsx";
import { sketchFeature } from "./features.ts";

/** A click on a dimension goes to its field. */
export function FeatureDiagram({ id }: { id: string }) {
  const { assembly } = useFields("assembly");
  const feature = assembly.object(id);
  const drawing = feature?.type === "feature" ? sketchFeature(assembly, feature) : undefined;
  const focus = (key: string) =>
    document.querySelector<HTMLElement>(`aside [data-field="${id} params.${key}"]`)?.focus();
  return drawing ? <Diagram drawing={drawing} label={`Diagram of ${feature?.name}`} onPick={focus} /> : null;
}
