import { setField } from "@toolroom/document";
import type { DesignObject } from "@toolroom/model";
import { useState } from "react";
import { Checkbox, Select } from "../../ui/controls.tsx";
import { TextInput } from "../../ui/TextInput.tsx";
import { useEditor } from "../context.ts";
import { EditText, Entry, Fold, Hint } from "./parts.tsx";

const BLANKS = { Text: "", Number: 0, "Yes or no": false };

const toNumber = (text: string): number => Number(text.replace(",", "."));

/** Typed facts about an object, for people to read. */
export function Attributes({ object: { id, attributes } }: { object: DesignObject }) {
  const { doc, canEdit } = useEditor();
  const [type, setType] = useState<keyof typeof BLANKS>("Text");
  const set = (name: string, value: string | number | boolean | null) => setField(doc, id, `attributes.${name}`, value);
  const refuseName = (name: string) => {
    if (Object.hasOwn(attributes, name)) return "It has that attribute already.";
    return /^[A-Za-z]\w{0,63}$/.test(name) ? undefined : "Use A to Z, digits and _, starting with a letter.";
  };
  return (
    <Fold title="Attributes" count={Object.keys(attributes).length}>
      {Object.entries(attributes).map(([name, value]) => (
        <Entry key={name} name={name} onRemove={() => set(name, null)}>
          <span className="w-28 shrink-0 truncate text-quiet">{name}</span>
          <div className="grow">
            {typeof value === "boolean" ? (
              <Checkbox label={name} disabled={!canEdit} checked={value} onChange={(is) => set(name, is)} />
            ) : (
              <EditText
                aria-label={name}
                value={String(value)}
                refuse={(text) =>
                  typeof value === "number" && !Number.isFinite(toNumber(text)) ? "Enter a number." : undefined
                }
                onCommit={(text) => set(name, typeof value === "number" ? toNumber(text) : text)}
              />
            )}
          </div>
        </Entry>
      ))}
      {canEdit ? (
        <div className="grid grid-cols-[7rem_minmax(0,1fr)] gap-x-2 *:[p]:col-span-2">
          <Select
            label="Type of the new attribute"
            value={type}
            options={Object.keys(BLANKS)}
            onChange={(chosen) => setType(chosen as keyof typeof BLANKS)}
          />
          <TextInput
            aria-label="New attribute"
            placeholder="Name a new one"
            className="control"
            value=""
            refuse={refuseName}
            onCommit={(name) => set(name, BLANKS[type])}
          />
        </div>
      ) : (
        <Hint>Facts that the designers have recorded.</Hint>
      )}
    </Fold>
  );
}
