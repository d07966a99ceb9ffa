import { toolOf } from "@toolroom/assembly";
import { deleteObjects } from "@toolroom/document";
import { capitalised, describeTool, formatNumber, isSameShape, objectsOf, TOOL_KINDS } from "@toolroom/model";
import { Pencil } from "lucide-react";
import { addCutter } from "../../machining/commands.ts";
import { shownProgram } from "../../machining/shown.ts";
import { useEditor, useSelector } from "../context.ts";
import { AddChoice, EditIconButton, Entry, Fold, Hint, Values } from "../panels/parts.tsx";

/** The project's own tools, and the generic ones that the shown program takes. */
export function Cutters() {
  const { project, assembly } = useEditor("assembly");
  const used = (useSelector(shownProgram)?.tools ?? []).flatMap(({ kind, ...tool }) =>
    kind === "wire" ? [] : { ...tool, kind },
  );
  const own = objectsOf(assembly.design, "cutter").map((cutter) => ({ ...cutter, tool: toolOf(assembly, cutter) }));
  const generic = used.filter((tool) => !own.some((each) => each.tool && isSameShape(each.tool, tool)));
  const kinds = TOOL_KINDS.map((kind) => ({ label: capitalised(kind), run: () => addCutter(project, { kind }) }));
  return (
    <Fold title="Cutter library" count={own.length}>
      {own.map(({ id, name, tool }) => {
        const title = tool ? describeTool(tool) : name;
        return (
          <section key={id} aria-label={title} className="grid gap-1.5 border-b pb-2">
            <Entry name={title} onRemove={() => deleteObjects(project.doc, [id])}>
              <span className="font-medium">{title}</span>
            </Entry>
            <Values of={id} />
          </section>
        );
      })}
      {generic.map((tool) => (
        <div key={tool.number} className="flex min-h-7 items-center gap-1.5">
          <span className="grow truncate">{describeTool(tool)}</span>
          <span className="whitespace-nowrap text-quiet">reach {formatNumber(tool.reach)}</span>
          <EditIconButton
            icon={Pencil}
            label={`Edit the ${describeTool(tool)}`}
            onClick={() => addCutter(project, tool)}
          />
        </div>
      ))}
      <Hint>
        Yours take the place of the generic tools of their kind and size. Of several, the shortest that reaches is used.
        The sheet has their numbers.
      </Hint>
      <AddChoice groups={[kinds]}>Add a cutter</AddChoice>
    </Fold>
  );
}
