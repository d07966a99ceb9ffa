import type { Metadata } from "next";
import type { ReactNode } from "react";
import "./globals.css";

/** Runs before the first paint, so that a dark page never flashes white. `ui/preferences.ts` stores the choice. */
const RECALL_THEME = "try{document.documentElement.dataset.theme=localStorage.getItem(`toolroom.theme`)}catch{}";

export const metadata: Metadata = { title: "Toolroom", description: "Design injection moulds together." };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script>{RECALL_THEME}</script>
      </head>
      <body>{children}</body>
    </html>
  );
}
