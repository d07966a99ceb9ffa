import { checkEdit, Fault, type Field } from "@toolroom/assembly";
import { InputError, orRefusal } from "@toolroom/model";
import { RotateCcw } from "lucide-react";
import { type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from "react";
import { setValue } from "../project/redesign.ts";
import { FieldPresence } from "../team/FieldPresence.tsx";
import { useAwaited } from "../ui/awaited.ts";
import { LENGTHS, useLengths } from "../ui/lengths.ts";
import { useTyping } from "../ui/typing.ts";
import { useEditor } from "./context.ts";
import { editedInInches, typedInInches, withInchFractions } from "./inch-typing.ts";

const MAX_COMPLETIONS = 6;
const LAST_NAME = /(?<![\d.])[\p{L}_][\p{L}\d_:]*$/u;

export function rangeOf({ min, max, step, unit }: Field, lengths = LENGTHS.mm): string {
  const isInch = unit === "mm" && lengths.unit === "in";
  if (min === undefined || max === undefined) return isInch ? "Inches, or an expression" : "A number or an expression";
  const by = step ? `, by ${step}${isInch ? " mm" : ""}` : "";
  return `${lengths.figure(min)} to ${lengths.figure(max)} ${isInch ? "in" : unit}${by}`;
}

interface Props {
  field: Field;
  label: string;
  inline?: boolean;
}

/** A number field. It shows its value at rest and its expression while edited, and says beside itself why it refuses. */
export const ExpressionInput = (props: Props) => (
  // The key keeps what was typed for one value from going to the next that is shown in its place.
  <Input key={`${props.field.object} ${props.field.path}`} {...props} />
);

function Input({ field, label, inline = false }: Props) {
  const { object } = field;
  const { project, canEdit, assembly } = useEditor("assembly");
  const input = useRef<HTMLInputElement>(null);
  const hint = useId();
  const [focused, setFocused] = useState(false);
  const [awaited, expect] = useAwaited();
  const [choice, setChoice] = useState(0);
  useLayoutEffect(() => {
    if (focused) input.current?.select();
  }, [focused]);

  const preferred = useLengths();
  const lengths = field.unit === "mm" ? preferred : LENGTHS.mm;
  const isInch = lengths.unit === "in";
  const unit = isInch ? "in" : field.unit;
  const stored = assembly.names.show(field.expression, object);
  const source = isInch ? editedInInches(stored) : stored;
  const { result } = field;
  const value = result instanceof Fault ? undefined : lengths.figure(result);
  const tryDraft = (text: string) =>
    orRefusal(() => checkEdit(assembly, object, field.path, isInch ? typedInInches(text) : withInchFractions(text)));

  const typing = useTyping(label, (text) => {
    if (text.trim() === (awaited ?? source)) return undefined;
    const outcome = tryDraft(text);
    if (outcome instanceof InputError) return outcome.message;
    expect(text.trim(), setValue(project, object, field.path, outcome.expression));
    return undefined;
  });
  const { draft, refusal, settle } = typing;

  const stem = focused && draft !== undefined ? LAST_NAME.exec(draft)?.[0] : undefined;
  const names = stem ? assembly.names.available(object) : [];
  const completions =
    stem && !names.includes(stem)
      ? names.filter((name) => name.toLowerCase().includes(stem.toLowerCase())).slice(0, MAX_COMPLETIONS)
      : [];
  const type = (text: string | undefined) => {
    typing.type(text);
    setChoice(0);
  };
  const complete = (name: string) => type(draft?.replace(LAST_NAME, () => name));

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const { key, currentTarget } = event;
    if (key === "Escape") {
      if (draft === undefined) currentTarget.blur();
      type(undefined);
    } else if (completions.length > 0 && ["Tab", "ArrowDown", "ArrowUp"].includes(key)) {
      event.preventDefault();
      if (key === "Tab") complete(completions[choice]);
      else setChoice((choice + (key === "ArrowDown" ? 1 : completions.length - 1)) % completions.length);
    } else if (key === "Enter") {
      // Leaving the field commits it; a refused value keeps the focus instead.
      if (draft !== undefined && tryDraft(draft) instanceof InputError) settle();
      else currentTarget.blur();
    }
  }

  // A limit or a fit that a person added has no value beneath to go back to.
  const canReset = field.edited && canEdit && !/^(limits|fits)\./.test(field.path);
  const preview = focused && draft !== undefined ? tryDraft(draft) : undefined;
  const isOwnFault = result instanceof Fault && result.object === object && result.path === field.path;
  const error = refusal ?? (draft === undefined && isOwnFault ? result.message : undefined);
  const note = (() => {
    if (preview && !(preview instanceof InputError) && preview.value !== undefined)
      return `= ${lengths.figure(preview.value)} ${unit}${isInch ? `, ${LENGTHS.mm.text(preview.value)}` : ""}`;
    if (focused) return rangeOf(field, lengths);
    if (result instanceof Fault) return `Waits for ${assembly.object(result.object)?.name}`;
    return Number.isNaN(Number(stored)) ? `= ${source}` : undefined;
  })();

  return (
    <div
      className={
        inline
          ? `grid items-center gap-x-3 ${focused ? "grid-cols-[minmax(0,3fr)_minmax(0,1fr)]" : "grid-cols-[7.5rem_minmax(0,1fr)]"}`
          : "contents"
      }
    >
      <div className="relative min-w-0">
        <input
          ref={input}
          aria-label={label}
          data-field={`${object} ${field.path}`}
          aria-describedby={hint}
          aria-invalid={error !== undefined}
          autoComplete="off"
          spellCheck={false}
          readOnly={!canEdit}
          className={`control tabular-nums ${focused ? "" : "pr-14"}`}
          value={draft ?? awaited ?? (focused ? source : (value ?? source))}
          onChange={({ target }) => type(target.value)}
          onKeyDown={onKeyDown}
          onFocus={() => setFocused(true)}
          onBlur={() => {
            setFocused(false);
            settle();
          }}
        />
        <span
          className={`pointer-events-none absolute inset-y-0 right-2 flex items-center gap-1 text-quiet ${focused ? "hidden" : ""}`}
        >
          {canReset && (
            <button
              type="button"
              aria-label={`Reset ${label}`}
              title="Set by a person. Reset it to follow the design again."
              className="pointer-events-auto grid size-5 place-content-center rounded text-accent hover:bg-tint"
              onClick={() => {
                type(undefined);
                void setValue(project, object, field.path);
              }}
            >
              <RotateCcw size={12} />
            </button>
          )}
          {unit}
        </span>
        <FieldPresence field={`${object} ${field.path}`} />
        {completions.length > 0 && (
          <ul className="absolute top-full right-0 z-10 mt-0.5 min-w-full rounded border bg-panel py-0.5 font-mono text-xs shadow-lg">
            {completions.map((name, i) => (
              <li key={name}>
                <button
                  type="button"
                  tabIndex={-1}
                  className={`w-full px-2 py-1 text-left hover:bg-wash ${i === choice ? "bg-tint" : ""}`}
                  onMouseDown={(event) => event.preventDefault()}
                  onClick={() => complete(name)}
                >
                  {name}
                </button>
              </li>
            ))}
          </ul>
        )}
      </div>
      <p
        id={hint}
        role={error ? "alert" : undefined}
        title={error ? undefined : note}
        className={`text-[11px] ${inline ? "" : "col-span-2 text-right empty:hidden"} ${error ? "text-bad wrap-anywhere" : "truncate text-quiet"}`}
      >
        {error ?? note}
      </p>
    </div>
  );
}
