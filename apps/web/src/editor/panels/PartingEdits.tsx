import { FEATURE_KINDS } from "@toolroom/assembly";
import { ID, isPartingEdit, objectsOf } from "@toolroom/model";
import { isJobPick } from "@toolroom/moulding/editing";
import { MousePointerClick, Upload } from "lucide-react";
import { bringSurface, OVERRULINGS, overrule } from "../../project/tools/overruling.ts";
import { Button } from "../../ui/Button.tsx";
import { FileButton } from "../../ui/controls.tsx";
import { useEditor } from "../context.ts";
import { KindChoices } from "./KindChoices.tsx";
import { Block, ObjectEntry, Value, Values } from "./parts.tsx";
import { ShapeButton } from "./ShapeButton.tsx";
import { SubInserts } from "./SubInserts.tsx";

export function PartingEdits() {
  const { project, canEdit, assembly } = useEditor("assembly");
  if (!assembly.object(ID.coreInsert)) return null;
  const edits = objectsOf(assembly.design, "feature").filter((each) => isPartingEdit(each) && !isJobPick(each));
  return (
    <>
      <Block title="Changes to the split">
        {edits.map((object) => (
          <fieldset key={object.id} aria-label={object.name} className="grid min-w-0 gap-1.5">
            <ObjectEntry of={object} />
            <Value of={object.id} name="angle" />
            <KindChoices of={object} choices={FEATURE_KINDS.get(object.kind)?.choices} />
            <Values of={object.id} names={["bearing", "tilt"]} />
          </fieldset>
        ))}
        {canEdit && (
          <>
            {Object.entries(OVERRULINGS).map(([label, overruling]) => (
              <Button key={label} icon={MousePointerClick} onClick={() => overrule(project, overruling)}>
                {label}
              </Button>
            ))}
            <FileButton icon={Upload} accept=".step,.stp,.stpz" onFiles={([file]) => bringSurface(project, file)}>
              Bring a parting surface
            </FileButton>
          </>
        )}
        <ShapeButton>Describe a parting surface</ShapeButton>
      </Block>
      <SubInserts />
    </>
  );
}
