import { X } from "lucide-react";
import type { EditConflict } from "../project/state.ts";
import { visit } from "../project/visit.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { useProject } from "./context.ts";

export function EditConflictNotice({ conflict }: { conflict: EditConflict }) {
  const project = useProject();
  return (
    <>
      <SeverityIcon grade={conflict.finding.severity} />
      <span className="py-1">
        <b className="font-semibold">Your edit conflicts with one that {conflict.with} made at the same time.</b>{" "}
        {conflict.finding.message}
      </span>
      <Button look="link" onClick={() => visit(project, conflict.finding)}>
        Show
      </Button>
      <IconButton icon={X} label="Dismiss" onClick={() => project.set({ conflict: undefined })} />
    </>
  );
}
