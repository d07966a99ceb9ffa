import type { Field } from "@toolroom/assembly";
import type { Named } from "@toolroom/model";
import { ChevronRight, Plus, X } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { remove } from "../../project/edits.ts";
import { nameOf } from "../../project/ids.ts";
import { select } from "../../project/viewing.ts";
import { FieldPresence } from "../../team/FieldPresence.tsx";
import { useAwaited } from "../../ui/awaited.ts";
import { Button, IconButton } from "../../ui/Button.tsx";
import { type Options, pairsOf, Select } from "../../ui/controls.tsx";
import { Menu, type MenuItem } from "../../ui/Menu.tsx";
import { TextInput } from "../../ui/TextInput.tsx";
import { useCanEdit, useProject, useSelector } from "../context.ts";
import { ExpressionInput } from "../ExpressionInput.tsx";

export function Block({ title, children }: { title?: string; children: ReactNode }) {
  return (
    <section aria-label={title} className="grid grid-cols-[minmax(0,1fr)] gap-1.5 border-b px-3 py-2.5 empty:hidden">
      {title && <h3 className="heading truncate">{title}</h3>}
      {children}
    </section>
  );
}

export const Hint = ({ children }: { children: ReactNode }) => <p className="text-quiet">{children}</p>;

export function Line({ label, children }: { label: string; children: ReactNode }) {
  const line = `${useSelector(({ selection, step }) => selection[0] ?? step)}: ${label}`;
  return (
    <div data-line={line} className="relative grid grid-cols-[7rem_minmax(0,1fr)] items-center gap-x-2 gap-y-0.5">
      <span className="leading-tight text-quiet">{label}</span>
      {children}
      <FieldPresence field={line} />
    </div>
  );
}

export function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <Line label={label}>
      <output aria-label={label} aria-live="off" className="px-2 tabular-nums wrap-anywhere">
        {children}
      </output>
    </Line>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  /** It chooses what to look at, so someone who may not edit has it too. */
  isView?: boolean;
  /** A record gives each value's text. */
  options: Options | Record<string, string>;
  /** If it gives a promise, the choice is shown as made until that settles. */
  onChange(value: string): unknown;
}

export function Choice({ label, value, options, isView = false, onChange }: ChoiceProps) {
  const canEdit = useCanEdit();
  const [awaited, expect] = useAwaited();
  const pairs = Array.isArray(options) ? pairsOf(options) : Object.entries(options);
  // A stored value that the catalogue lacks is shown as it is, not as the first option.
  if (!pairs.some(([each]) => each === value)) pairs.unshift([value, value]);
  return (
    <Line label={label}>
      <Select
        label={label}
        disabled={!canEdit && !isView}
        value={awaited ?? value}
        options={pairs}
        onChange={(chosen) => expect(chosen, onChange(chosen))}
      />
    </Line>
  );
}

/** Text in the design, which only those who may edit can change. */
export const EditText = (props: ComponentProps<typeof TextInput>) => (
  <TextInput className="control" disabled={!useCanEdit()} {...props} />
);

/** Those who may not edit are not shown these. */
export const EditButton = (props: ComponentProps<typeof Button>) => useCanEdit() && <Button {...props} />;
export const EditIconButton = (props: ComponentProps<typeof IconButton>) => useCanEdit() && <IconButton {...props} />;

export function AddChoice({ groups, children }: { groups: MenuItem[][]; children: string }) {
  return (
    useCanEdit() && (
      <Menu groups={groups}>
        <Button icon={Plus}>{children}</Button>
      </Menu>
    )
  );
}

/** A block that only says something. */
export const Note = ({ children }: { children: ReactNode }) => (
  <Block>
    <Hint>{children}</Hint>
  </Block>
);

/** A field that is tied to the plate stack shows the stack's value, so that editing it here keeps the tie. */
export function FieldLine({ field, label = field.label }: { field: Field; label?: string }) {
  const assembly = useSelector((state) => state.assembly);
  return (
    <Line label={label}>
      <ExpressionInput field={assembly.driverOf(field)} label={label} />
    </Line>
  );
}

/** One value of an object, if the design has it. */
export function Value({
  of,
  name = "value",
  label,
  unit,
}: {
  of: string;
  name?: string;
  label?: string;
  unit?: Field["unit"];
}) {
  const assembly = useSelector((state) => state.assembly);
  const field = assembly.fields(of).find(({ path }) => path === `params.${name}`);
  return field ? <FieldLine field={{ ...field, unit: unit ?? field.unit }} label={label} /> : null;
}

/** The fields of an object at or under a path: its own values, unless another is given. Or those with some `names`. */
export function Values({ of, under = "params", names }: { of: string; under?: string; names?: readonly string[] }) {
  const assembly = useSelector((state) => state.assembly);
  if (names) return names.map((name) => <Value key={name} of={of} name={name} />);
  return assembly
    .fields(of)
    .map((field) => `${field.path}.`.startsWith(`${under}.`) && <FieldLine key={field.path} field={field} />);
}

/** A link that selects an object. */
export function Reference({ id }: { id: string }) {
  const project = useProject();
  return (
    <button type="button" className="w-fit text-left text-accent hover:underline" onClick={() => select(project, [id])}>
      {nameOf(project.state.assembly, id)}
    </button>
  );
}

/** One entry of a list, with the button that removes it. */
export function Entry({ name, onRemove, children }: { name: string; onRemove(): void; children: ReactNode }) {
  return (
    <div className="flex min-h-7 items-center justify-between gap-1 wrap-anywhere">
      {children}
      <EditIconButton icon={X} label={`Remove ${name}`} className="text-quiet" onClick={onRemove} />
    </div>
  );
}

/** An object of the design in a list: a link to it, and the button that deletes it. */
export function ObjectEntry({ of: { id, name } }: { of: Named }) {
  const project = useProject();
  return (
    <Entry name={name} onRemove={() => remove(project, [id])}>
      <Reference id={id} />
    </Entry>
  );
}

/** A block that starts closed unless it has something in it. */
export function Fold({
  title,
  count = 0,
  open = count > 0,
  children,
}: {
  title: string;
  count?: number;
  open?: boolean;
  children: ReactNode;
}) {
  return (
    <details open={open} aria-label={title} className="group/fold border-b">
      <summary className="heading flex cursor-pointer items-center gap-1 px-3 py-2 select-none hover:bg-wash">
        {title}
        {count > 0 && <span className="font-normal">{count}</span>}
        <ChevronRight size={13} className="ml-auto group-open/fold:rotate-90" aria-hidden />
      </summary>
      <div className="grid grid-cols-[minmax(0,1fr)] gap-1.5 px-3 pb-2.5">{children}</div>
    </details>
  );
}
