import { standingApproval } from "@toolroom/model";
import type { ReactNode } from "react";
import { useProject } from "../editor/context.ts";
import { Block } from "../editor/panels/parts.tsx";
import { startHandOver } from "../exports/job.ts";
import { Button } from "../ui/Button.tsx";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { useTeam } from "./context.ts";

function Stage({ done, children }: { done?: string; children: ReactNode }) {
  return (
    <div className="grid min-h-7 grid-cols-[auto_minmax(0,1fr)] items-center gap-2 wrap-anywhere">
      <SeverityIcon grade={done ? "done" : "waiting"} />
      {done ?? children}
    </div>
  );
}

/** The way from a finished design to the toolroom, and how far the design as it is now has come along it. */
export function SignOff() {
  const { team, api, canEdit } = useProject();
  const [versions, hash] = [useTeam((state) => state.versions), useTeam((state) => state.hash)];
  const same = versions.filter((version) => version.hash === hash);
  const approval = standingApproval(same);
  const version = approval?.version ?? same.at(0);
  if (!canEdit) return null;
  return (
    <Block title="Approval and hand-over">
      <Stage done={version && `Named ${version.name}`}>
        <Button onClick={() => team.set({ history: { kind: "edits" } })}>Name this version</Button>
      </Stage>
      {team.may("manage") && (
        <Stage done={approval && `Approved by ${approval.decision.name}`}>
          <Button disabled={!version} onClick={() => team.set({ sharing: "approve" })}>
            Ask a customer to approve
          </Button>
        </Stage>
      )}
      {team.may("download") && (
        <Button
          look={approval ? "primary" : undefined}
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
