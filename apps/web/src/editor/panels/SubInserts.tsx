import { ID, objectsOf } from "@toolroom/model";
import { Plus } from "lucide-react";
import { useState } from "react";
import { corePinTool, sketchTool, subInsertTool } from "../../project/tools/sub-inserts.ts";
import type { Tool } from "../../project/tools/tool.ts";
import { Button } from "../../ui/Button.tsx";
import { Toggles } from "../../ui/controls.tsx";
import { useEditor } from "../context.ts";
import { Block, ObjectEntry } from "./parts.tsx";

const SIDES: ["core" | "cavity", string][] = [
  ["core", "In the core"],
  ["cavity", "In the cavity"],
];

export function SubInserts() {
  const { project, canEdit, assembly } = useEditor("assembly");
  const [side, setSide] = useState<"core" | "cavity">("core");
  if (!assembly.object(ID.coreInsert)) return null;
  const pieces = objectsOf(assembly.design, "part").filter(({ item }) => {
    const { cutFrom, strips } = assembly.item(item) ?? {};
    return cutFrom && !strips;
  });
  const tools: [string, Tool][] = [
    [`Cut a ${side} sub-insert`, subInsertTool(project, side)],
    [`Sketch a ${side} sub-insert`, sketchTool(project, side)],
    [`Let a pin into the ${side}`, corePinTool(project, side)],
  ];
  return (
    <Block title="Core pins and sub-inserts">
      {pieces.map((object) => (
        <fieldset key={object.id} aria-label={object.name} className="min-w-0">
          <ObjectEntry of={object} />
        </fieldset>
      ))}
      {canEdit && (
        <>
          <div className="flex gap-1">
            <Toggles options={SIDES} value={side} onChange={setSide} />
          </div>
          {tools.map(([label, tool]) => (
            <Button
              key={label}
              icon={Plus}
              onClick={() => project.set({ tool, map: undefined, spread: "open", section: undefined })}
            >
              {label}
            </Button>
          ))}
        </>
      )}
    </Block>
  );
}
