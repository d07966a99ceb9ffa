import { formatNumber } from "@toolroom/model";
import { Plus } from "lucide-react";
import { ejectorTool } from "../../project/tools/ejector.ts";
import { select } from "../../project/viewing.ts";
import { Button } from "../../ui/Button.tsx";
import { useCanEdit, useFields, useProject } from "../context.ts";
import { Block, Value } from "./parts.tsx";

export function EjectionPanel() {
  const project = useProject();
  const canEdit = useCanEdit();
  const { assembly } = useFields("assembly");
  const pins = assembly.instances.filter(({ item }) => item.category === "ejector-pin");
  return (
    <>
      <Block>
        <Value of="ejector-stroke" label="Stroke" unit="mm" />
      </Block>
      <Block title="Ejector pins">
        <ul className="-mx-3">
          {pins.map(({ id, name, object }) => (
            <li key={id}>
              <button
                type="button"
                className="flex h-6 w-full items-center justify-between px-3 hover:bg-wash"
                onClick={() => select(project, [id])}
              >
                <span className="truncate">{name}</span>
                <span className="shrink-0 text-quiet tabular-nums">
                  Ø{object.size} × {formatNumber(assembly.value(object.id, "L") ?? 0, 2)}
                </span>
              </button>
            </li>
          ))}
        </ul>
        {canEdit && (
          <Button
            icon={Plus}
            onClick={() => project.set({ tool: ejectorTool(project), spread: "open", section: undefined })}
          >
            Add a pin
          </Button>
        )}
      </Block>
    </>
  );
}
