import { ChevronDown, ChevronUp } from "lucide-react";
import { Tabs } from "radix-ui";
import type { Project } from "../../project/project.ts";
import type { DockTab } from "../../project/state.ts";
import { Comments, NewComment, OpenThreads } from "../../team/Comments.tsx";
import { Quotes } from "../../team/Quotes.tsx";
import { IconButton } from "../../ui/Button.tsx";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useFields, useProject } from "../context.ts";
import { findingsOf, worstOf } from "../findings.ts";
import { Bom, BomDownload } from "./Bom.tsx";
import { Checks } from "./Checks.tsx";
import { Expressions, NewParameter } from "./Expressions.tsx";

const TABS = [
  { id: "checks", label: "Checks", Content: Checks, height: "max-h-32" },
  { id: "expressions", label: "Expressions", Content: Expressions, height: "h-[32vh]" },
  { id: "bom", label: "BOM", Content: Bom, height: "h-[32vh]" },
  { id: "comments", label: "Comments", Content: Comments, height: "h-[32vh]", needs: "discuss" },
  { id: "quotes", label: "Quotes", Content: Quotes, height: "h-[32vh]", needs: "member" },
] as const;

export const dockTabs = ({ team }: Project) => TABS.filter((tab) => !("needs" in tab) || team.may(tab.needs));

export function Dock() {
  const project = useProject();
  const { dock, ...known } = useFields("dock", "built", "status");
  const findings = findingsOf(known);
  const worst = worstOf(findings);
  return (
    <Tabs.Root
      value={dock ?? ""}
      onValueChange={(tab) => project.set({ dock: tab as DockTab })}
      className="border-t bg-panel"
    >
      <div className="flex h-9 items-center gap-2 px-1.5">
        <Tabs.List aria-label="Details" className="mr-auto flex h-full">
          {dockTabs(project).map(({ id, label }) => (
            <Tabs.Trigger
              key={id}
              value={id}
              className="flex items-center gap-1.5 border-y-2 border-transparent px-2.5 font-medium text-quiet hover:text-ink aria-selected:border-b-accent aria-selected:text-ink"
            >
              {label}
              {id === "checks" && worst && <SeverityIcon grade={worst} />}
              {id === "checks" && findings.length > 0 && <span className="text-xs">{findings.length}</span>}
              {id === "comments" && <OpenThreads />}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {dock === "expressions" && <NewParameter />}
        {dock === "bom" && project.team.may("download") && <BomDownload />}
        {dock === "comments" && <NewComment />}
        <IconButton
          icon={dock ? ChevronDown : ChevronUp}
          label={dock ? "Close the panel" : "Open the panel"}
          onClick={() => project.set({ dock: dock ? undefined : "checks" })}
        />
      </div>
      {TABS.map(({ id, Content, height }) => (
        <Tabs.Content key={id} value={id} className={`overflow-auto border-t ${height}`}>
          <Content />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
