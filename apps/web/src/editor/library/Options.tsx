import { type Assembly, checkEdit, configure, Fault, type Field } from "@toolroom/assembly";
import {
  type CatalogItem,
  capitalised,
  formatNumber,
  InputError,
  type ItemOption,
  orRefusal,
  type Part,
} from "@toolroom/model";
import { useState } from "react";
import type { Options as Choices } from "../../ui/controls.tsx";
import { rangeOf } from "../ExpressionInput.tsx";
import { Block, Choice, Line } from "../panels/parts.tsx";

export interface Buffer {
  trial: Assembly;
  draft: Part;
  item: CatalogItem;
  onChange(draft: Part): void;
  /** A field holds text that is not in the draft, because it is refused. */
  onRefusal(path: string, isRefused: boolean): void;
}

/** Checked on every key. Text that is accepted goes into the draft at once, and no further. */
function DraftField({ field, trial, draft, item, onChange, onRefusal }: Buffer & { field: Field }) {
  const key = field.path.slice("params.".length);
  const [typed, setTyped] = useState<{ text: string; refusal?: string }>();
  // The sketch and the order code know it by its letter.
  const label = /^[A-Z]{1,3}$/.test(key) ? `${field.label}, ${key}` : field.label;
  const { result } = field;
  const isSet = Object.hasOwn(draft.params, key);
  const type = (text: string) => {
    const { [key]: _old, ...others } = draft.params;
    const edit = text.trim() ? orRefusal(() => checkEdit(trial, draft.id, field.path, text)) : undefined;
    const refusal = edit instanceof InputError ? edit.message : undefined;
    if (!(edit instanceof InputError))
      onChange({ ...draft, params: edit ? { ...others, [key]: edit.expression } : others });
    setTyped({ text, refusal });
    onRefusal(field.path, refusal !== undefined);
  };
  const error = typed?.refusal ?? (result instanceof Fault && result.path === field.path ? result.message : undefined);
  const value = result instanceof Fault ? "" : formatNumber(result);
  const isPlaced = !isSet && Object.keys(draft.mates).length === 0 && Object.hasOwn(item.placing?.params ?? {}, key);
  const text = typed?.text ?? (isSet ? trial.names.show(field.expression, draft.id) : "");
  return (
    <Line label={label}>
      <input
        aria-label={label}
        data-key={key}
        aria-invalid={error !== undefined}
        className="control"
        spellCheck={false}
        placeholder={isPlaced ? "From the face" : value}
        value={text}
        onChange={({ target }) => type(target.value)}
      />
      <p
        role={error ? "alert" : undefined}
        className={`col-span-2 text-right text-[11px] ${error ? "text-bad" : "text-quiet"}`}
      >
        {error ?? `${text && text !== value ? `= ${value}; ` : ""}${rangeOf(field)}`}
      </p>
    </Line>
  );
}

const labelled = (options: Record<string, ItemOption>) =>
  Object.entries(options).map(([name, { label }]): [string, string] => [name, label ? `${name}: ${label}` : name]);

export function Options(buffer: Buffer) {
  const { trial, draft, item, onChange } = buffer;
  const chosen = configure(item, draft);
  const choice = (label: string, key: "variant" | "subtype" | "size", options: Choices) =>
    chosen[key] && (
      <Choice {...{ label, options }} value={chosen[key]} onChange={(name) => onChange({ ...draft, [key]: name })} />
    );
  const groups = [...new Set(Object.values(item.alterations).map(({ group }) => group))];
  const alter = (group: string, name: string) => {
    const { [group]: _old, ...others } = draft.alterations;
    onChange({ ...draft, alterations: name ? { ...others, [group]: name } : others });
  };
  return (
    <>
      <Block>
        {choice("Type", "variant", labelled(item.types))}
        {choice("Subtype", "subtype", labelled(item.subtypes))}
        {choice(
          "Size",
          "size",
          item.sizes.map(({ name }) => name),
        )}
      </Block>
      {groups.length > 0 && (
        <Block title="Alterations: one from each group">
          {groups.map((group) => (
            <Choice
              key={group}
              label={capitalised(group)}
              value={draft.alterations[group] ?? ""}
              options={[
                ["", "None"],
                ...labelled(
                  Object.fromEntries(Object.entries(item.alterations).filter(([, each]) => each.group === group)),
                ),
              ]}
              onChange={(name) => alter(group, name)}
            />
          ))}
        </Block>
      )}
      <Block>
        {trial
          .fields(draft.id)
          .map(
            (field) =>
              field.path.startsWith("params.") && (
                <DraftField key={`${item.id} ${chosen.size} ${field.path}`} field={field} {...buffer} />
              ),
          )}
      </Block>
    </>
  );
}
