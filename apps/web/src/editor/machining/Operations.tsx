import { OPERATIONS } from "@toolroom/assembly";
import { deleteObjects } from "@toolroom/document";
import {
  formatMinutes,
  type ObjectOf,
  OPERATION_KINDS,
  type OperationSummary,
  objectsOf,
  type Setup,
} from "@toolroom/model";
import { ArrowDown, ArrowUp, Trash2, WandSparkles } from "lucide-react";
import { useEffect, useRef } from "react";
import { addOperation, planOperations, swapOperations } from "../../machining/commands.ts";
import { Button, IconButton } from "../../ui/Button.tsx";
import { useEditor, useFields } from "../context.ts";
import { AddChoice, Block, Fold, Hint } from "../panels/parts.tsx";
import { OperationFields } from "./OperationFields.tsx";

type Operation = ObjectOf<"operation">;

/**
 * By an operation's key, what came of it: absent while it is stale. One that an edit has not reached keeps
 * its key, and so its result, while the rest of its program is computed again.
 */
function useResults(setup: Setup | undefined): (key: string | undefined) => OperationSummary[] | undefined {
  const { status } = useFields("status");
  const found = status.programs.find(({ key }) => key === setup?.key);
  const ready = setup && found?.state === "ready" ? { setup, operations: found.program.operations } : undefined;
  const last = useRef(ready);
  useEffect(() => {
    last.current = ready ?? last.current;
  });
  const known = ready ?? last.current;
  return (key) =>
    known?.setup.operations.some((each) => each.key === key)
      ? known.operations.filter((each) => each.key === key && each.points > 0)
      : undefined;
}

function Row({
  operation,
  before,
  after,
  state,
  summaries = [],
}: {
  operation: Operation;
  before?: Operation;
  after?: Operation;
  state: string;
  summaries?: OperationSummary[];
}) {
  const { project, canEdit, toolpath, machining, assembly } = useEditor("toolpath", "machining", "assembly");
  const isOpen = toolpath === operation.id;
  const fault = assembly.faults.get(operation.id);
  const remove = () => {
    project.set({
      toolpath: (after ?? before)?.id,
      machining: { ...machining, part: machining?.part ?? operation.parent },
    });
    deleteObjects(project.doc, [operation.id]);
  };
  return (
    <li aria-label={operation.name} className={isOpen ? "border-y bg-wash/50" : ""}>
      <button
        type="button"
        aria-expanded={isOpen}
        className="flex h-6.5 w-full items-center gap-2 px-3 hover:bg-wash aria-expanded:font-semibold"
        onClick={() =>
          project.set({ toolpath: operation.id, progress: 1, machining: { ...machining, electrode: undefined } })
        }
      >
        <span className="truncate">{operation.name}</span>
        <span className={`ml-auto text-xs font-normal whitespace-nowrap ${fault ? "text-bad" : "text-quiet"}`}>
          {fault ? "Error" : state}
        </span>
      </button>
      {isOpen && fault && <p className="px-3 pb-1.5 text-bad">{assembly.describe(fault)}</p>}
      {isOpen && <OperationFields operation={operation} summaries={summaries} />}
      {isOpen && canEdit && (
        <div className="-mt-2 flex justify-end px-2 pb-1">
          <IconButton
            icon={ArrowUp}
            label="Do it earlier"
            disabled={!before}
            onClick={() => before && swapOperations(project, operation, before)}
          />
          <IconButton
            icon={ArrowDown}
            label="Do it later"
            disabled={!after}
            onClick={() => after && swapOperations(project, operation, after)}
          />
          <IconButton icon={Trash2} label="Delete the operation" onClick={remove} />
        </div>
      )}
    </li>
  );
}

/** A part's operations in order: those of the shown set-up, and then the rest. */
export function Operations({ part, setup }: { part: string; setup: Setup | undefined }) {
  const { project, canEdit, assembly, toolpath } = useEditor("assembly", "toolpath");
  const resultOf = useResults(setup);
  const all = objectsOf(assembly.design, "operation").filter(({ parent }) => parent === part);
  const keyOf = ({ id }: Operation) => setup?.operations.find((each) => each.id === id)?.key;
  const [here, elsewhere] = [true, false].map((isHere) =>
    all.filter((each) => (!setup || keyOf(each) !== undefined) === isHere),
  );
  const kinds = OPERATION_KINDS.map((kind) => ({
    label: OPERATIONS[kind].label,
    run: () => addOperation(project, part, kind),
  }));
  const rows = (operations: Operation[]) =>
    operations.map((operation, i) => {
      const summaries = resultOf(keyOf(operation));
      const time = summaries?.length
        ? formatMinutes(summaries.reduce((sum, { minutes }) => sum + minutes, 0))
        : undefined;
      const state = !keyOf(operation)
        ? ""
        : !summaries
          ? "Stale"
          : (time ?? (operation.kind === "spark" ? "" : "Nothing to cut"));
      return (
        <Row
          key={operation.id}
          {...{ operation, summaries, state }}
          before={operations[i - 1]}
          after={operations[i + 1]}
        />
      );
    });
  return (
    <>
      <ol aria-label="Operations" className="border-b py-1 empty:hidden">
        {rows(here)}
      </ol>
      {elsewhere.length > 0 && (
        <Fold
          title="With no work on this side"
          count={elsewhere.length}
          open={elsewhere.some(({ id }) => id === toolpath)}
        >
          <ol className="-mx-3">{rows(elsewhere)}</ol>
        </Fold>
      )}
      <Block>
        {all.length === 0 && <Hint>This part has no operations.</Hint>}
        {canEdit && (
          <div className="flex gap-1.5">
            <Button
              className="grow"
              icon={WandSparkles}
              title="Adds the usual operations that it lacks, and keeps your edits"
              onClick={() => planOperations(project, part)}
            >
              Plan this part
            </Button>
            <AddChoice groups={[kinds]}>Operation</AddChoice>
          </div>
        )}
      </Block>
    </>
  );
}
