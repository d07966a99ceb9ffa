import { FEATURE_KINDS } from "@toolroom/assembly";
import { ID, isPartingEdit, objectsOf } from "@toolroom/model";
import { Plus } from "lucide-react";
import { regionTool, shutOffTool } from "../../project/tools/parting.ts";
import type { Tool } from "../../project/tools/tool.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { KindChoices } from "./KindChoices.tsx";
import { Block, ObjectEntry } from "./parts.tsx";
import { ShapeButton } from "./ShapeButton.tsx";
import { SubInserts } from "./SubInserts.tsx";

export function PartingEdits() {
  const { project, canEdit, assembly } = useEditor("assembly");
  if (!assembly.object(ID.coreInsert)) return null;
  const edits = objectsOf(assembly.design, "feature").filter(isPartingEdit);
  const tools: [string, Tool][] = [
    ["Give a wall to the other half", regionTool(project)],
    ["Move a shut-off", shutOffTool(project)],
  ];
  return (
    <>
      <Block title="Changes to the split">
        {edits.map((object) => (
          <fieldset key={object.id} aria-label={object.name} className="min-w-0">
            <ObjectEntry of={object} />
            <KindChoices of={object} choices={FEATURE_KINDS.get(object.kind)?.choices} />
          </fieldset>
        ))}
        {canEdit &&
          tools.map(([label, tool]) => (
            <Button key={label} icon={Plus} onClick={() => project.set({ tool, spread: "open", section: undefined })}>
              {label}
            </Button>
          ))}
        <ShapeButton>Describe a parting surface</ShapeButton>
      </Block>
      <SubInserts />
    </>
  );
}
