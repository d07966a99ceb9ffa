"use client";

import dynamic from "next/dynamic";

// Never rendered ahead: the editor needs a browser, and Yjs must be loaded only once.
const ProjectLoader = dynamic(() => import("../../editor/ProjectLoader.tsx").then((module) => module.ProjectLoader), {
  ssr: false,
});

export default function Page() {
  return <ProjectLoader />;
}
