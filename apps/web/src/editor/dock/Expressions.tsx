import type { Assembly, Field } from "@toolroom/assembly";
import { isName } from "@toolroom/expressions";
import type { DesignObject } from "@toolroom/model";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { remove } from "../../project/edits.ts";
import { renameParameter } from "../../project/shape.ts";
import { addParameter } from "../../project/structure.ts";
import { IconButton } from "../../ui/Button.tsx";
import { Search } from "../../ui/controls.tsx";
import { TextInput } from "../../ui/TextInput.tsx";
import { useCanEdit, useEditor, useFields, useProject } from "../context.ts";
import { ExpressionInput } from "../ExpressionInput.tsx";
import { Reference } from "../panels/parts.tsx";

const MAX_ROWS = 100;

function refusalOf(assembly: Assembly, name: string, owner: string | undefined): string | undefined {
  if (!isName(name)) return "Use letters, digits and _, starting with a letter.";
  return assembly.names.available(owner).includes(name) ? `There is already a value named ${name}.` : undefined;
}

/** `owner` is the object whose parameter it will be. With none, the project's. */
export function NewParameter({ owner }: { owner?: string }) {
  const project = useProject();
  if (!useCanEdit()) return null;
  return (
    <div className={owner ? "" : "flex flex-row-reverse items-center gap-2"}>
      <TextInput
        aria-label={owner ? "New own parameter" : "New parameter"}
        placeholder="Name a new parameter"
        className={owner ? "control" : "control w-44"}
        value=""
        refuse={(name) => refusalOf(project.state.assembly, name, owner)}
        onCommit={(name) => addParameter(project, name, owner)}
      />
    </div>
  );
}

function Row({ object, field, name }: { object: DesignObject; field: Field; name: string }) {
  const { project, assembly } = useEditor("assembly");
  const isOwn = useCanEdit() && object.type === "parameter";
  const users = [
    ...new Set(
      assembly.usersOf({ id: object.id, key: field.path.slice("params.".length) }).map((user) => user.object.id),
    ),
  ];
  return (
    <tr>
      <td title={`${object.name}: ${field.label}`} className="truncate font-mono text-xs">
        {isOwn ? (
          <div className="flex flex-wrap items-center">
            {name.slice(0, name.lastIndexOf(":") + 1)}
            <TextInput
              aria-label={`Rename ${name}`}
              className="h-7 w-0 grow"
              value={object.name}
              refuse={(text) => refusalOf(assembly, text, object.parent)}
              onCommit={(text) => renameParameter(project, object, text)}
            />
          </div>
        ) : (
          name
        )}
      </td>
      <td>
        <ExpressionInput inline field={assembly.driverOf(field)} label={name} />
      </td>
      <td className="space-x-2 truncate text-xs" title={users.map((id) => assembly.object(id)?.name).join(", ")}>
        {users.slice(0, 6).map((id) => (
          <Reference key={id} id={id} />
        ))}
      </td>
      <td className="px-0!">
        {isOwn && <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => remove(project, [object.id])} />}
      </td>
    </tr>
  );
}

/** Parameters, people's own and newest first, then the values of features. A search reaches every value of every object. */
export function Expressions() {
  const { assembly } = useFields("assembly");
  const [search, setSearch] = useState("");
  const { objects } = assembly.design;
  const ofType = (wanted: (type: string) => boolean) => objects.filter(({ type }) => wanted(type));
  const parameters = ofType((type) => type === "parameter");
  const listed = [
    ...parameters.filter((each) => !each.proposedBy).reverse(),
    ...parameters.filter((each) => each.proposedBy),
    ...ofType((type) => type === "feature"),
    ...(search ? ofType((type) => type !== "feature" && type !== "parameter") : []),
  ];
  const rows = listed
    .flatMap((object) =>
      assembly
        .fields(object.id)
        .flatMap((field) =>
          field.path.startsWith("params.")
            ? { object, field, name: assembly.names.nameOf({ id: object.id, key: field.path.slice("params.".length) }) }
            : [],
        ),
    )
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  if (objects.length === 0)
    return <p className="px-3 py-1.5 text-quiet">Name a parameter, and any number field can use it.</p>;
  return (
    <table aria-label="Expressions" className="grid-table table-fixed">
      <thead>
        <tr>
          <th className="w-48">
            <Search
              label="Find a value"
              placeholder="Find any value"
              className="font-normal"
              value={search}
              onChange={setSearch}
            />
          </th>
          <th>Value</th>
          <th className="w-1/4">Used by</th>
          <th className="w-8">
            <span className="sr-only">Delete</span>
          </th>
        </tr>
      </thead>
      <tbody className="[&_td]:py-0.5">
        {rows.slice(0, MAX_ROWS).map((row) => (
          <Row key={`${row.object.id} ${row.field.path}`} {...row} />
        ))}
        {(rows.length === 0 || rows.length > MAX_ROWS) && (
          <tr>
            <td colSpan={4} className="text-quiet">
              {rows.length === 0
                ? "No value has that in its name."
                : `${rows.length - MAX_ROWS} more. Search to find them.`}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
