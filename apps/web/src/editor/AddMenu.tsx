import { FEATURE_KINDS } from "@toolroom/assembly";
import { Plus } from "lucide-react";
import type { Project } from "../project/project.ts";
import { addGroup, addOwnPart, addPattern } from "../project/structure.ts";
import { Button } from "../ui/Button.tsx";
import { Menu, type MenuItem } from "../ui/Menu.tsx";
import { useCanEdit, useProject } from "./context.ts";
import { LibraryDialog } from "./library/LibraryDialog.tsx";
import { openLibrary } from "./library/opening.ts";

export function additions(project: Project): MenuItem[][] {
  const parts = [
    { label: "Standard part…", run: () => openLibrary() },
    { label: "Own part", run: () => addOwnPart(project) },
    { label: "Sub-assembly", run: () => addGroup(project) },
  ];
  const patterns = [...FEATURE_KINDS]
    .filter(([, { copies, isProposed }]) => copies && !isProposed)
    .map(([kind, { label }]) => ({ label, run: () => addPattern(project, kind, project.state.selection) }));
  return [parts, patterns];
}

export function AddMenu() {
  const project = useProject();
  if (!useCanEdit()) return null;
  return (
    <>
      <Menu groups={additions(project)}>
        <Button look="quiet" icon={Plus}>
          Add
        </Button>
      </Menu>
      <LibraryDialog />
    </>
  );
}
