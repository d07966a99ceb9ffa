import type { Assembly } from "@toolroom/assembly";
import { deleteObjects, setField } from "@toolroom/document";
import { isName } from "@toolroom/expressions";
import { Trash2 } from "lucide-react";
import { addParameter } from "../../project/edits.ts";
import { IconButton } from "../../ui/Button.tsx";
import { TextInput } from "../../ui/TextInput.tsx";
import { useCanEdit, useFields, useProject } from "../context.ts";
import { ExpressionInput } from "../ExpressionInput.tsx";

function refusalOf(assembly: Assembly, name: string): string | undefined {
  if (!isName(name)) return "Use letters, digits and _, starting with a letter.";
  return assembly.names.available().includes(name) ? `There is already a value named ${name}.` : undefined;
}

export function NewParameter() {
  const project = useProject();
  if (!useCanEdit()) return null;
  return (
    <div className="flex flex-row-reverse items-center gap-2">
      <TextInput
        aria-label="New parameter"
        placeholder="Name a new parameter"
        className="control w-44"
        value=""
        refuse={(name) => refusalOf(project.state.assembly, name)}
        onCommit={(name) => addParameter(project, name)}
      />
    </div>
  );
}

/** The project's parameters, newest first, then the values of its features. */
export function Expressions() {
  const { doc } = useProject();
  const canEdit = useCanEdit();
  const { assembly } = useFields("assembly");
  const { objects } = assembly.design;
  const parameters = objects.filter(({ type }) => type === "parameter");
  const listed = [
    ...parameters.filter((each) => !each.proposedBy).reverse(),
    ...parameters.filter((each) => each.proposedBy),
    ...objects.filter(({ type }) => type === "feature"),
  ];
  if (listed.length === 0)
    return <p className="px-3 py-1.5 text-quiet">Name a parameter, and any number field can use it.</p>;
  return (
    <table aria-label="Expressions" className="grid-table table-fixed">
      <thead>
        <tr>
          <th className="w-44">Name</th>
          <th>Value</th>
          <th className="w-10">
            <span className="sr-only">Delete</span>
          </th>
        </tr>
      </thead>
      <tbody className="[&_td]:py-0.5">
        {listed.flatMap(({ id, type, name: title }) =>
          assembly.fields(id).map((field) => {
            const name = assembly.names.nameOf({ id, key: field.path.replace("params.", "") });
            const isOwn = type === "parameter" && canEdit;
            return (
              <tr key={`${id} ${field.path}`}>
                <td title={type === "feature" ? `${title}: ${field.label}` : undefined} className="font-mono text-xs">
                  {isOwn ? (
                    <TextInput
                      aria-label={`Rename ${name}`}
                      className="h-7 w-full"
                      value={name}
                      refuse={(text) => refusalOf(assembly, text)}
                      onCommit={(text) => setField(doc, id, "name", text)}
                    />
                  ) : (
                    name
                  )}
                </td>
                <td>
                  <ExpressionInput inline object={id} field={field} label={name} />
                </td>
                <td className="px-0!">
                  {isOwn && (
                    <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => deleteObjects(doc, [id])} />
                  )}
                </td>
              </tr>
            );
          }),
        )}
      </tbody>
    </table>
  );
}
