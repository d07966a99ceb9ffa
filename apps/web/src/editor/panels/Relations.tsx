import { addRelation, setField } from "@toolroom/document";
import { type DesignObject, type FormFeature, formatNumber, objectsOf, type Part } from "@toolroom/model";
import { Plus } from "lucide-react";
import { remove } from "../../project/edits.ts";
import { covers } from "../../project/ids.ts";
import { moveInto } from "../../project/structure.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { NewParameter } from "../dock/Expressions.tsx";
import { Attributes } from "./Attributes.tsx";
import { fitText } from "./fit-text.ts";
import { Block, Choice, EditButton, EditText, Entry, Fold, Hint, Value, Values } from "./parts.tsx";

function Limits({ object: { id, type, limits } }: { object: DesignObject }) {
  const { doc, assembly } = useEditor("assembly");
  const add = () => {
    // About where it is now, so that the new limit holds until it is edited.
    const key = type === "part" ? "at_x" : assembly.keys(id)[0];
    const now = assembly.value(id, key) ?? 0;
    addRelation(doc, id, "limits", { value: key ?? "0", min: formatNumber(now - 10), max: formatNumber(now + 10) });
  };
  return (
    <Fold title="Limits" count={Object.keys(limits).length}>
      {Object.keys(limits).map((limit, i) => (
        <div key={limit} className="grid gap-1">
          <Entry name={`limit ${i + 1}`} onRemove={() => setField(doc, id, `limits.${limit}`, null)}>
            Limit {i + 1}
          </Entry>
          <Values of={id} under={`limits.${limit}`} />
        </div>
      ))}
      <Hint>A drag stops at a limit, and an edit that passes one is reported.</Hint>
      <EditButton icon={Plus} onClick={add}>
        Add a limit
      </EditButton>
    </Fold>
  );
}

function Fits({ object: { id, fits } }: { object: Part | FormFeature }) {
  const { doc, canEdit, assembly } = useEditor("assembly");
  const size = ["diameter", "d", "width"].find((key) => assembly.keys(id).includes(key)) ?? "10";
  const sizeOf = (fit: string) => assembly.fields(id).find(({ path }) => path === `fits.${fit}.hole`)?.result;
  return (
    <Fold title="Fits" count={Object.keys(fits).length}>
      {Object.entries(fits).map(([fit, { classes }]) => {
        const nominal = sizeOf(fit);
        return (
          <div key={fit} className="grid gap-1">
            <Entry name={`the fit ${classes}`} onRemove={() => setField(doc, id, `fits.${fit}`, null)}>
              <span className="w-29 shrink-0 text-quiet">ISO 286 classes</span>
              <EditText
                aria-label="ISO 286 classes"
                value={classes}
                onCommit={(text) => setField(doc, id, `fits.${fit}.classes`, text)}
              />
            </Entry>
            <Values of={id} under={`fits.${fit}`} />
            {typeof nominal === "number" && <p className="text-xs text-quiet">{fitText(nominal, classes)}</p>}
          </div>
        );
      })}
      {canEdit ? (
        <Button icon={Plus} onClick={() => addRelation(doc, id, "fits", { hole: size, shaft: size, classes: "H7/g6" })}>
          Add a fit
        </Button>
      ) : (
        <Hint>Holes and shafts that must be of one size.</Hint>
      )}
    </Fold>
  );
}

function Parameters({ owner }: { owner: string }) {
  const { project, assembly } = useEditor("assembly");
  const parameters = objectsOf(assembly.design, "parameter").filter(({ parent }) => parent === owner);
  return (
    <Fold title="Own parameters" count={parameters.length}>
      {parameters.map(({ id, name }) => (
        <Entry key={id} name={name} onRemove={() => remove(project, [id])}>
          <div className="min-w-0 grow">
            <Value of={id} label={name} />
          </div>
        </Entry>
      ))}
      <NewParameter owner={owner} />
    </Fold>
  );
}

/** What every assembly object has. */
export function Relations({ object }: { object: DesignObject }) {
  const { project, assembly } = useEditor("assembly");
  const holders = assembly.design.objects.filter(
    ({ id, type }) =>
      id === object.parent ||
      (type === (object.type === "form" ? "part" : "group") && !covers(assembly, [object.id], id)),
  );
  const options = holders.map(({ id, name }): [string, string] => [id, name]);
  return (
    <>
      <Limits object={object} />
      {(object.type === "part" || object.type === "form") && <Fits object={object} />}
      <Parameters owner={object.id} />
      <Attributes object={object} />
      <Block>
        <Choice
          label="Part of"
          value={object.parent ?? ""}
          options={object.type === "form" ? options : [["", "The mould"], ...options]}
          onChange={(id) => project.attempt(() => moveInto(project, [object.id], id || undefined))}
        />
        <Values of={object.id} under="when" />
      </Block>
    </>
  );
}
