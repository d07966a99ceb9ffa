import { setField } from "@toolroom/document";
import { type DesignObject, ID, isMachining, objectIdOf } from "@toolroom/model";
import { EyeOff, ScanEye, Trash2 } from "lucide-react";
import { deleteSelection } from "../../project/edits.ts";
import { hide, isolate } from "../../project/viewing.ts";
import { IconButton } from "../../ui/Button.tsx";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useEditor } from "../context.ts";
import { BasePanel } from "./BasePanel.tsx";
import { FeaturePanel } from "./FeaturePanel.tsx";
import { FormPanel } from "./FormPanel.tsx";
import { GroupPanel, SeveralPanel } from "./GroupPanel.tsx";
import { MachiningPanel } from "./MachiningPanel.tsx";
import { PartPanel } from "./PartPanel.tsx";
import { ProductPanel } from "./ProductPanel.tsx";
import { Block, EditIconButton, EditText, Values } from "./parts.tsx";
import { Relations } from "./Relations.tsx";

function Details({ object, id }: { object: DesignObject; id: string }) {
  if (object.type === "product") return <ProductPanel id={object.id} />;
  if (isMachining(object)) return <MachiningPanel />;
  if (object.id === ID.base) return <BasePanel />;
  if (object.type === "parameter")
    return (
      <Block>
        <Values of={id} />
      </Block>
    );
  return (
    <>
      {object.type === "part" && <PartPanel part={object} id={id} />}
      {object.type === "form" && <FormPanel feature={object} />}
      {object.type === "feature" && <FeaturePanel feature={object} />}
      {object.type === "group" && <GroupPanel group={object} />}
      <Relations object={object} />
    </>
  );
}

export function SelectionPanel() {
  const { project, assembly, selection } = useEditor("assembly", "selection");
  const [id] = selection;
  const object = selection.length === 1 ? assembly.object(objectIdOf(id)) : undefined;
  const fault = object && assembly.faults.get(object.id);
  const isDrawn =
    object?.type !== "operation" && object?.type !== "form" && object?.type !== "parameter" && object?.id !== ID.base;
  return (
    <>
      <header className="sticky top-0 z-10 flex h-10 items-center border-b bg-panel px-1.5">
        {object && object.type !== "parameter" ? (
          <EditText
            key={object.id}
            aria-label="Name"
            className="h-7 min-w-0 grow truncate rounded px-1.5 text-sm font-semibold enabled:hover:bg-wash"
            value={object.name}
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
        {object?.type !== "product" && (
          <EditIconButton icon={Trash2} label="Delete" keys="Delete" onClick={() => deleteSelection(project)} />
        )}
      </header>
      {fault && fault.code !== "pending" && (
        <p className="flex gap-2 border-b bg-bad/5 px-3 py-2 wrap-anywhere *:mt-0.5">
          <SeverityIcon grade="error" />
          {assembly.describe(fault)}
        </p>
      )}
      {object ? <Details key={object.id} object={object} id={id} /> : <SeveralPanel />}
    </>
  );
}
