import type { ReactNode } from "react";
import { Logo } from "./Logo.tsx";

/** A whole page that says one thing. */
export function Message({ children }: { children: ReactNode }) {
  return (
    <main className="flex h-dvh flex-col items-center justify-center gap-3 p-6 text-center text-sm">
      <Logo size={36} />
      {children}
    </main>
  );
}
