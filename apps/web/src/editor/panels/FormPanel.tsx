import { FORM_KINDS } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import type { Face, FormFeature } from "@toolroom/model";
import { useProject } from "../context.ts";
import { KindChoices } from "./KindChoices.tsx";
import { PatternChoice } from "./PatternChoice.tsx";
import { Block, Choice, Line, Reference, Values } from "./parts.tsx";

const FACE_NAMES: Record<Face, string> = {
  top: "Top (+Z)",
  bottom: "Bottom (−Z)",
  left: "Left (−X)",
  right: "Right (+X)",
  front: "Front (−Y)",
  rear: "Rear (+Y)",
};

export function FormPanel({ feature }: { feature: FormFeature }) {
  const { doc } = useProject();
  const kind = FORM_KINDS.get(feature.kind);
  return (
    <Block>
      {feature.parent && (
        <Line label={`${kind?.label ?? "Feature"} on`}>
          <span className="px-2">
            <Reference id={feature.parent} />
          </span>
        </Line>
      )}
      <Choice
        label="Face"
        value={feature.face}
        options={FACE_NAMES}
        onChange={(face) => setField(doc, feature.id, "face", face)}
      />
      <KindChoices of={feature} choices={kind?.choices} />
      <Values of={feature.id} />
      {!kind?.onEdges && <PatternChoice of={feature} />}
    </Block>
  );
}
