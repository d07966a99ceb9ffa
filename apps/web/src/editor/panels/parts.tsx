import type { Field } from "@toolroom/assembly";
import type { ReactNode } from "react";
import { useCanEdit, useSelector } from "../context.ts";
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
  return (
    <div className="grid grid-cols-[7rem_minmax(0,1fr)] items-center gap-x-2 gap-y-0.5">
      <span className="leading-tight text-quiet">{label}</span>
      {children}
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

export function Choice({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: string;
  options: (string | [value: string, text: string])[];
  onChange(value: string): void;
}) {
  const canEdit = useCanEdit();
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  // A stored value that the catalogue lacks is shown as it is, not as the first option.
  if (!pairs.some(([each]) => each === value)) pairs.unshift([value, value]);
  return (
    <Line label={label}>
      <select
        aria-label={label}
        className="control px-1"
        disabled={!canEdit}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {pairs.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </Line>
  );
}

export function FieldLine({ object, field, label = field.label }: { object: string; field: Field; label?: string }) {
  return (
    <Line label={label}>
      <ExpressionInput object={object} field={field} label={label} />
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
  return field ? <FieldLine object={of} field={{ ...field, unit: unit ?? field.unit }} label={label} /> : null;
}

/** Every value of an object but those of its mates. */
export function Values({ of }: { of: string }) {
  const assembly = useSelector((state) => state.assembly);
  return assembly
    .fields(of)
    .map((field) => field.mate === undefined && <FieldLine key={field.path} object={of} field={field} />);
}
