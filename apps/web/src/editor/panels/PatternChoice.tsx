import { FEATURE_KINDS } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { objectsOf } from "@toolroom/model";
import { useEditor } from "../context.ts";
import { Choice, Line, Reference } from "./parts.tsx";

export function PatternChoice({ of: { id, pattern } }: { of: { id: string; pattern?: string } }) {
  const { doc, assembly } = useEditor("assembly");
  const patterns = objectsOf(assembly.design, "feature").filter(
    (feature) => feature.id !== id && FEATURE_KINDS.get(feature.kind)?.copies,
  );
  const copies = pattern && assembly.copies(pattern);
  return (
    <>
      <Choice
        label="Repeated by"
        value={pattern ?? ""}
        options={[["", "Nothing"], ...patterns.map((feature): [string, string] => [feature.id, feature.name])]}
        onChange={(chosen) => setField(doc, id, "pattern", chosen || null)}
      />
      {copies && (
        <Line label="">
          <span className="px-2">
            {copies.length} × <Reference id={pattern} />
          </span>
        </Line>
      )}
    </>
  );
}
