import { parseSurfaceList, parseSurfaceLogic, showSurfaces, storeSurfaces } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { faceNumberOf, MAX_SURFACE_TEXT, mainProduct, messageOf, type ObjectOf, type Vec3 } from "@toolroom/model";
import { MousePointerClick, X } from "lucide-react";
import { addSurface, surfaceTool } from "../../machining/commands.ts";
import { look } from "../../machining/shown.ts";
import { remove } from "../../project/edits.ts";
import { useObjects, useProject, useSelector } from "../context.ts";
import { AddChoice, EditIconButton, EditText, Entry, Fold, Hint, Values } from "../panels/parts.tsx";

const LISTS = {
  faces: { label: "Part surfaces", hint: "The whole part", parse: parseSurfaceList },
  within: { label: "Check surfaces", hint: "S1 and S2 or not S3", parse: parseSurfaceLogic },
};

const PLANES: [string, Vec3][] = [
  ["Facing +X", [1, 0, 0]],
  ["Facing +Y", [0, 1, 0]],
  ["Facing +Z", [0, 0, 1]],
];

const useSurfaces = (part: string | undefined) => useObjects("surface").filter(({ parent }) => parent === part);

/** An operation's part surfaces or its check surfaces: typed by name, or picked in the view. */
export function SurfaceField({ operation, list }: { operation: ObjectOf<"operation">; list: keyof typeof LISTS }) {
  const project = useProject();
  const surfaces = useSurfaces(operation.parent);
  const faceNames = useSelector(({ built }) => mainProduct(built?.build)?.faceNames);
  const { label, hint, parse } = LISTS[list];
  const stored = (text: string) => {
    parse(text);
    return storeSurfaces(text, surfaces, (name) => faceNumberOf(name, faceNames) >= 0);
  };
  const refuse = (text: string) => {
    try {
      return void stored(text);
    } catch (error) {
      return `${messageOf(error)}.`;
    }
  };
  const pick = () => {
    look(project, { isStock: false, electrode: undefined });
    project.set({ tool: surfaceTool(project, operation.id, list) });
  };
  return (
    <div className="grid gap-0.5">
      <div className="flex items-center text-quiet">
        <span className="grow">{label}</span>
        {operation[list] && (
          <EditIconButton
            icon={X}
            label={`Clear the ${label.toLowerCase()}`}
            onClick={() => setField(project.doc, operation.id, list, null)}
          />
        )}
        <EditIconButton icon={MousePointerClick} label={`Pick ${label.toLowerCase()}`} onClick={pick} />
      </div>
      <EditText
        aria-label={label}
        className="control px-2"
        placeholder={hint}
        maxLength={MAX_SURFACE_TEXT}
        value={showSurfaces(operation[list] ?? "", surfaces)}
        refuse={refuse}
        onCommit={(text) => setField(project.doc, operation.id, list, stored(text))}
      />
    </div>
  );
}

/** The surfaces that a part's operations can name. */
export function Surfaces({ part }: { part: string }) {
  const project = useProject();
  const surfaces = useSurfaces(part);
  const faceNames = useSelector(({ built }) => mainProduct(built?.build)?.faceNames);
  const planes = PLANES.map(([label, normal]) => ({
    label,
    run: () => addSurface(project, part, "plane", [0, 0, 0], normal),
  }));
  const isTaken = (name: string) => surfaces.some((each) => each.name.toLowerCase() === name.toLowerCase());
  return (
    <Fold title="Surfaces" count={surfaces.length}>
      {surfaces.map(({ id, name, kind, normal }) => (
        <div key={id} className="grid gap-1.5">
          <Entry name={name} onRemove={() => remove(project, [id])}>
            <div className="grid min-w-0">
              <EditText
                aria-label={`Name of ${name}`}
                className="h-7 min-w-0 rounded px-1 font-medium enabled:hover:bg-wash"
                value={name}
                refuse={(text) => (isTaken(text) ? "Another surface has that name." : undefined)}
                onCommit={(text) => setField(project.doc, id, "name", text)}
              />
            </div>
            <span className="whitespace-nowrap text-quiet">
              {kind === "face" ? "Face" : (PLANES.find(([, way]) => String(way) === String(normal))?.[0] ?? "Plane")}
            </span>
          </Entry>
          {kind === "plane" && <Values of={id} under={`params.${"xyz"[normal.findIndex(Boolean)]}`} />}
        </div>
      ))}
      <Hint>
        Pick faces from an operation. An insert can also name the product's faces:{" "}
        {faceNames?.length ? faceNames.slice(0, 12).join(", ") : "face1, face2 and so on, as a colour map reads them"}.
      </Hint>
      <AddChoice groups={[planes]}>Add a plane</AddChoice>
    </Fold>
  );
}
