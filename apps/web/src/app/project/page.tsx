"use client";

import dynamic from "next/dynamic";
import { arrive } from "../../project/arrival.ts";

const loadEditor = () => import("../../editor/ProjectLoader.tsx");

// Neither waits for React to start. A failure is shown when the page asks again.
if (typeof window !== "undefined") void Promise.allSettled([loadEditor(), arrive()]);

// Never rendered ahead: the editor needs a browser, and Yjs must be loaded only once.
const ProjectLoader = dynamic(async () => (await loadEditor()).ProjectLoader, { ssr: false });

export default function Page() {
  return <ProjectLoader />;
}
