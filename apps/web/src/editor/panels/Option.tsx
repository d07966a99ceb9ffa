import type { ReactNode } from "react";
import { useCanEdit } from "../context.ts";

/** One row of a list from which one is chosen. */
export function Option({
  group,
  isChosen,
  onChoose,
  children,
}: {
  group: string;
  isChosen: boolean;
  onChoose(): void;
  children: ReactNode;
}) {
  const canEdit = useCanEdit();
  return (
    <label className="flex items-center gap-2 rounded px-1.5 py-1 hover:bg-wash has-checked:bg-tint has-focus-visible:outline-2 has-focus-visible:outline-accent">
      <input
        type="radio"
        name={group}
        className="accent-accent outline-none"
        disabled={!canEdit}
        checked={isChosen}
        onChange={onChoose}
      />
      {children}
    </label>
  );
}
