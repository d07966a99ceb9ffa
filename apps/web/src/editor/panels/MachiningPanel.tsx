import { formatNumber, type ObjectOf, type OperationSummary, objectsOf, type ProgramStatus } from "@toolroom/model";
import { Download } from "lucide-react";
import { isCurrent } from "../../project/state.ts";
import { Button } from "../../ui/Button.tsx";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { Spinner } from "../../ui/Spinner.tsx";
import { useFields, useProject, useSelector } from "../context.ts";
import { Block, Fact, Hint, Values } from "./parts.tsx";

function Operation({
  operation,
  summary,
}: {
  operation: ObjectOf<"operation">;
  summary: OperationSummary | undefined;
}) {
  const project = useProject();
  const isShown = useSelector(({ toolpath }) => toolpath === operation.id);
  return (
    <Block title={operation.name}>
      <Values of={operation.id} />
      {summary && (
        <>
          <Fact label="Spindle">{summary.spindle} rpm</Fact>
          <Fact label="Feed">{summary.feed} mm/min</Fact>
          <Fact label="Cutting">
            {formatNumber(summary.length / 1000, 1)} m, {formatNumber(summary.minutes, 0)} min
          </Fact>
        </>
      )}
      {!isShown && <Button onClick={() => project.set({ toolpath: operation.id })}>Show this toolpath</Button>}
    </Block>
  );
}

function ProgramState({ status, name }: { status: ProgramStatus | undefined; name: string }) {
  const project = useProject();
  const current = useSelector(isCurrent);
  const isReady = current && status?.state === "ready";
  const isComputing = !current || status?.state === "computing";
  const text = isReady
    ? "Up to date"
    : isComputing
      ? "Computing the toolpaths…"
      : status?.state === "failed"
        ? status.message
        : "No program until the errors in Checks are mended.";
  const save = () =>
    project.run("Writing the program", () => project.api.download(`/programs/${status?.key}/gcode`, `${name}.nc`));
  return (
    <Block>
      <output aria-label="Program state" className="flex items-center gap-1.5">
        {isComputing ? <Spinner /> : <SeverityIcon grade={isReady ? "done" : "error"} />}
        {text}
      </output>
      <Button look="primary" icon={Download} disabled={!isReady} onClick={save}>
        Download G-code
      </Button>
      <Hint>
        For LinuxCNC, with zero in the middle of the block's top. Speeds are generic: prove it on the machine.
      </Hint>
    </Block>
  );
}

export function MachiningPanel() {
  const { assembly, status } = useFields("assembly", "status");
  const operations = objectsOf(assembly.design, "operation");
  const parts = [...new Set(operations.map(({ parent }) => parent ?? ""))];
  if (parts.length === 0)
    return (
      <Block>
        <Hint>This mould has no operations. Undo their deletion to get them back.</Hint>
      </Block>
    );
  return parts.map((part) => {
    const program = status.programs.find((each) => each.part === part);
    const summaries = program?.state === "ready" ? program.program.operations : [];
    return (
      <div key={part}>
        <ProgramState status={program} name={assembly.object(part)?.name ?? "program"} />
        {operations
          .filter(({ parent }) => parent === part)
          .map((operation) => (
            <Operation
              key={operation.id}
              operation={operation}
              summary={summaries.find(({ id }) => id === operation.id)}
            />
          ))}
      </div>
    );
  });
}
