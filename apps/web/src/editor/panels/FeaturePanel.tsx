import { checkEdit, FEATURE_KINDS } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { isName } from "@toolroom/expressions";
import { type Feature, InputError, objectsOf } from "@toolroom/model";
import { useId, useState } from "react";
import { addParameter } from "../../project/structure.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor, useFields } from "../context.ts";
import { FeatureDiagram } from "../diagrams/FeatureDiagram.tsx";
import { KindChoices } from "./KindChoices.tsx";
import { PatternChoice } from "./PatternChoice.tsx";
import { PickedLine } from "./PickedLine.tsx";
import { Block, Choice, Fact, Fold, Line, Reference, Value, Values } from "./parts.tsx";

/** Ties a value of any part to one of the feature's, under the part's own name for it. A new name becomes a parameter of the part. */
function Drive({ feature }: { feature: Feature }) {
  const { project, assembly } = useEditor("assembly");
  const parts = objectsOf(assembly.design, "part");
  const keys = assembly.keys(feature.id);
  const [[key, part, name], set] = useState([keys[0], parts[0]?.id, ""]);
  const list = useId();
  const own = assembly.fields(part).filter(({ path }) => path.startsWith("params."));
  const drive = () =>
    project.attempt(() => {
      const source = `[${feature.id}]::${key}`;
      const local = objectsOf(assembly.design, "parameter").find((each) => each.parent === part && each.name === name);
      const [id, path] = local ? [local.id, "params.value"] : [part, `params.${name}`];
      if (local || assembly.keys(part).includes(name))
        setField(project.doc, id, path, checkEdit(assembly, id, path, source).expression);
      else if (isName(name)) addParameter(project, name, part, source);
      else throw new InputError("Name the part's value with letters, digits and _");
      set([key, part, ""]);
    });
  if (!part || !key) return null;
  return (
    <>
      <Choice label="Let" value={key} options={keys} onChange={(value) => set([value, part, name])} />
      <Choice
        label="drive, in"
        value={part}
        options={parts.map((each) => [each.id, each.name])}
        onChange={(value) => set([key, value, name])}
      />
      <Line label="its value named">
        <input
          aria-label="Name of the driven value"
          className="control"
          list={list}
          value={name}
          onChange={({ target }) => set([key, part, target.value.trim()])}
        />
        <datalist id={list}>
          {own.map(({ path }) => (
            <option key={path} value={path.slice("params.".length)} />
          ))}
        </datalist>
      </Line>
      <Button disabled={!name} onClick={drive}>
        Drive it
      </Button>
    </>
  );
}

/** A stack's values in the order of its plates, from the nozzle down. */
export function StackValues({ id }: { id: string }) {
  const { assembly } = useFields("assembly");
  const stack = assembly.object(id);
  const plates = stack?.type === "feature" ? Object.entries(stack.choices) : [];
  const height = (plate: string) => assembly.value(plate, "top_z") ?? 0;
  return plates.sort(([, a], [, b]) => height(b) - height(a)).map(([key]) => <Value key={key} of={id} name={key} />);
}

export function FeaturePanel({ feature }: { feature: Feature }) {
  const { canEdit, assembly } = useEditor("assembly");
  const kind = FEATURE_KINDS.get(feature.kind);
  const repeated = assembly.design.objects.filter((object) => "pattern" in object && object.pattern === feature.id);
  const driven = assembly
    .keys(feature.id)
    .flatMap((key) =>
      assembly
        .usersOf({ id: feature.id, key })
        .flatMap((user) => (user.object.id === feature.id ? [] : { key, ...user })),
    );
  return (
    <>
      <Block>
        <FeatureDiagram id={feature.id} />
        <PickedLine of={feature} />
        {feature.file && <Fact label="File">{feature.file.fileName}</Fact>}
        <KindChoices of={feature} choices={kind?.choices} />
        {feature.kind === "stack" ? <StackValues id={feature.id} /> : <Values of={feature.id} />}
        {kind?.copies && <PatternChoice of={feature} />}
        {feature.prefix && (
          <Fact label="In expressions">
            {assembly.names.nameOf({ id: feature.id, key: assembly.keys(feature.id)[0] })}…
          </Fact>
        )}
      </Block>
      {(repeated.length > 0 || assembly.keys(feature.id).length > 0) && (
        <Fold title="Drives" count={repeated.length + driven.length} open>
          {repeated.map(({ id }) => (
            <p key={id}>
              Repeats <Reference id={id} />
            </p>
          ))}
          {driven.map(({ key, object, source }) => (
            <p key={`${key} ${object.id} ${source.path}`}>
              {key} → <Reference id={object.type === "parameter" ? (object.parent ?? object.id) : object.id} />,{" "}
              {object.type === "parameter" ? object.name : source.label.toLowerCase()}
            </p>
          ))}
          {canEdit && <Drive feature={feature} />}
        </Fold>
      )}
    </>
  );
}
