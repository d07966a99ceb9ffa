import { type ComponentProps, type ReactNode, useRef } from "react";
import { Button } from "./Button.tsx";

/** Values with their texts. A bare string is both. */
export type Options = (string | readonly [value: string | number, text: string])[];

/** The props of a native control, whose change gives a value and not an event. */
type Control<Tag extends "input" | "select", Value> = Omit<ComponentProps<Tag>, "onChange"> & {
  label?: string;
  onChange?(value: Value): unknown;
};

export const pairsOf = (options: Options) =>
  options.map((option) => (typeof option === "string" ? ([option, option] as const) : option));

export function Select({
  label,
  options,
  onChange,
  className = "control px-1",
  ...rest
}: Control<"select", string> & { options: Options }) {
  return (
    <select aria-label={label} className={className} onChange={({ target }) => onChange?.(target.value)} {...rest}>
      {pairsOf(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** From 0 to 1, unless told otherwise. */
export function Slider({ label, onChange, className, ...rest }: Control<"input", number>) {
  return (
    <input
      type="range"
      aria-label={label}
      className={`accent-accent ${className}`}
      min={0}
      max={1}
      onChange={({ target }) => onChange?.(target.valueAsNumber)}
      {...rest}
    />
  );
}

export function Search({ label, onChange, className, ...rest }: Control<"input", string>) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Search"
      className={`control ${className}`}
      onChange={({ target }) => onChange?.(target.value)}
      {...rest}
    />
  );
}

/** Its children are its caption. */
export function Checkbox({
  label,
  onChange,
  className = "flex items-center gap-1.5",
  children,
  ...rest
}: Control<"input", boolean>) {
  return (
    <label className={className}>
      <input type="checkbox" aria-label={label} onChange={({ target }) => onChange?.(target.checked)} {...rest} />
      {children}
    </label>
  );
}

type TogglesProps<T> = Omit<ComponentProps<typeof Button>, "value" | "onChange"> & {
  options: readonly (readonly [value: T, text: ReactNode])[];
  value: T | undefined;
  onChange(value: T): unknown;
};

/** A button for each option, of which the chosen one is pressed. */
export function Toggles<T>({ options, value, onChange, ...rest }: TogglesProps<T>) {
  return options.map(([each, text]) => (
    <Button key={String(each)} look="quiet" aria-pressed={each === value} onClick={() => onChange(each)} {...rest}>
      {text}
    </Button>
  ));
}

type FileProps = ComponentProps<typeof Button> & Pick<ComponentProps<"input">, "accept" | "multiple">;

export function FileButton({ accept, multiple, onFiles, ...rest }: FileProps & { onFiles(files: File[]): unknown }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()} {...rest} />
      <input
        ref={input}
        hidden
        type="file"
        {...{ accept, multiple }}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // So that choosing the same file again counts as a change.
          target.value = "";
        }}
      />
    </>
  );
}

/** Headings of a table's columns. */
export const Headings = ({ titles, className }: { titles: string[]; className?: string }) =>
  titles.map((title) => (
    <th key={title} className={className}>
      {title}
    </th>
  ));
