import { type ComponentProps, useState } from "react";

type Props = Omit<ComponentProps<"input">, "value" | "onChange"> & {
  value: string;
  /** Why this text will not do, if it will not. */
  refuse?(text: string): string | undefined;
  onCommit(text: string): void;
};

/** Text that changes on Enter or on leaving, so that one rename is one undo step. Escape takes it back. */
export function TextInput({ value, refuse, onCommit, ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const commit = () => {
    const text = draft?.trim() === value ? undefined : draft?.trim();
    const reason = text ? refuse?.(text) : undefined;
    setRefusal(reason);
    if (reason) return;
    setDraft(undefined);
    if (text) onCommit(text);
  };
  return (
    <>
      <input
        maxLength={200}
        spellCheck={false}
        {...rest}
        value={draft ?? value}
        aria-invalid={refusal !== undefined}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={({ key, currentTarget }) => {
          if (key === "Enter") currentTarget.blur();
          if (key !== "Escape") return;
          setDraft(undefined);
          setRefusal(undefined);
        }}
      />
      {refusal && (
        <p role="alert" className="text-xs text-bad">
          {refusal}
        </p>
      )}
    </>
  );
}
