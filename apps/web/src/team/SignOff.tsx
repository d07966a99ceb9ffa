import type { ReactNode } from "react";
import { useProject } from "../editor/context.ts";
import { Block } from "../editor/panels/parts.tsx";
import { startHandOver } from "../exports/job.ts";
import { Button } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { useApproval } from "./approval.ts";

function Stage({ grade, children }: { grade: "done" | "warning" | "waiting"; children: ReactNode }) {
  return (
    <div className="grid min-h-7 grid-cols-[auto_minmax(0,1fr)] items-center gap-2 wrap-anywhere">
      <SeverityIcon grade={grade} />
      {children}
    </div>
  );
}

/** The way from a finished design to the toolroom, and how far the design as it is now has come along it. */
export function SignOff() {
  const { team, api, canEdit } = useProject();
  const { version, standing, status } = useApproval();
  if (!canEdit) return null;
  return (
    <Block title="Approval and hand-over">
      <Stage grade={version ? "done" : "waiting"}>
        {version ? (
          `Named ${version.name}`
        ) : (
          <Button onClick={() => team.set({ history: { kind: "edits" } })}>Name this version</Button>
        )}
      </Stage>
      {status && <Stage grade={status.isApproved ? "done" : "warning"}>{status.text}</Stage>}
      {standing.map(({ decision: { id, decision, name, party, note, solids } }) => (
        <p key={id} className="ml-5.5 wrap-anywhere">
          {decision === "approve" ? "Approved" : "Changes requested"} by {name}
          {party && ` (${party})`}
          {solids === null && decision === "approve" && ", for the design: no solids are recorded"}
          {status?.state === "other-solids" && ", for the steel as it was built then"}
          <span className="line-clamp-3 text-quiet">{note}</span>
        </p>
      ))}
      {team.may("manage") && !status?.isApproved && (
        <Stage grade="waiting">
          <Button disabled={!version} onClick={() => team.set({ sharing: "approve" })}>
            Ask a customer to approve
          </Button>
        </Stage>
      )}
      {team.may("download") && (
        <Button
          look={status?.isApproved ? "primary" : undefined}
          className="ml-5.5"
          disabled={!version}
          onClick={() => version && startHandOver(api, version)}
        >
          Make the hand-over zip
        </Button>
      )}
    </Block>
  );
}
