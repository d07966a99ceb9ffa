import type { ReactNode } from "react";

/** A row of tools over the view. */
export function Bar({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div
      role="toolbar"
      aria-label={label}
      className="pointer-events-auto flex w-fit flex-wrap items-center gap-0.5 rounded-md border bg-panel p-0.5 shadow-xs"
    >
      {children}
    </div>
  );
}
