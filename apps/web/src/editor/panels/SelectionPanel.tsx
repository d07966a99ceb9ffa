import { setField } from "@toolroom/document";
import type { DesignObject } from "@toolroom/model";
import { EyeOff, ScanEye, Trash2 } from "lucide-react";
import { deleteSelection } from "../../project/edits.ts";
import { covers, nameOf, objectIdOf } from "../../project/ids.ts";
import { hide, isolate } from "../../project/viewing.ts";
import { IconButton } from "../../ui/Button.tsx";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { TextInput } from "../../ui/TextInput.tsx";
import { useCanEdit, useFields, useProject } from "../context.ts";
import { counted } from "../findings.ts";
import { BasePanel } from "./BasePanel.tsx";
import { MachiningPanel } from "./MachiningPanel.tsx";
import { PartPanel } from "./PartPanel.tsx";
import { ProductPanel } from "./ProductPanel.tsx";
import { Block, Hint, Values } from "./parts.tsx";

function Details({ object, id }: { object: DesignObject; id: string }) {
  const { assembly } = useFields("assembly");
  if (object.type === "product") return <ProductPanel />;
  if (object.type === "operation") return <MachiningPanel />;
  if (object.type === "part") return <PartPanel part={object} id={id} />;
  if (object.id === "base") return <BasePanel />;
  const parts = assembly.instances.filter(
    (instance) => instance.object.pattern === id || covers(assembly, [id], instance.id),
  );
  return (
    <Block>
      <Values of={object.id} />
      {object.type === "group" && <Hint>Holds {counted(parts.length, "part")}.</Hint>}
      {object.type === "feature" && (
        <Hint>
          Places {counted(parts.length, "part")}: {[...new Set(parts.map((part) => part.object.name))].join(", ")}.
        </Hint>
      )}
    </Block>
  );
}

export function SelectionPanel() {
  const project = useProject();
  const canEdit = useCanEdit();
  const { assembly, selection } = useFields("assembly", "selection");
  const [id] = selection;
  const object = selection.length === 1 ? assembly.object(objectIdOf(id)) : undefined;
  const fault = object && assembly.faults.get(object.id);
  const isDrawn = object?.type !== "operation" && object?.type !== "parameter" && object?.id !== "base";
  return (
    <>
      <header className="sticky top-0 z-10 flex h-10 items-center border-b bg-panel px-1.5">
        {object && object.type !== "parameter" ? (
          <TextInput
            key={object.id}
            aria-label="Name"
            className="h-7 min-w-0 grow truncate rounded px-1.5 text-sm font-semibold enabled:hover:bg-wash"
            value={object.name}
            disabled={!canEdit}
            onCommit={(name) => setField(project.doc, object.id, "name", name)}
          />
        ) : (
          <h2 className="grow truncate px-1.5 text-sm font-semibold">
            {object?.name ?? `${selection.length} selected`}
          </h2>
        )}
        {isDrawn && <IconButton icon={ScanEye} label="Isolate" keys="I" onClick={() => isolate(project, selection)} />}
        {isDrawn && object?.type !== "feature" && (
          <IconButton icon={EyeOff} label="Hide" keys="H" onClick={() => hide(project, selection)} />
        )}
        {canEdit && object?.type !== "product" && (
          <IconButton icon={Trash2} label="Delete" keys="Delete" onClick={() => deleteSelection(project)} />
        )}
      </header>
      {fault && fault.code !== "pending" && (
        <p className="flex gap-2 border-b bg-bad/5 px-3 py-2 wrap-anywhere *:mt-0.5">
          <SeverityIcon grade="error" />
          {assembly.describe(fault)}
        </p>
      )}
      {object ? (
        <Details key={object.id} object={object} id={id} />
      ) : (
        <Block>
          <Hint>{selection.map((each) => nameOf(assembly, each)).join(", ")}</Hint>
        </Block>
      )}
    </>
  );
}
