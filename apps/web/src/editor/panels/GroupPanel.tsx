import { asOneStep, setField } from "@toolroom/document";
import { counted, type Group, objectIdOf } from "@toolroom/model";
import { covers, nameOf } from "../../project/ids.ts";
import { patternFrom, stackFrom } from "../../project/structure.ts";
import { Button } from "../../ui/Button.tsx";
import { useEditor } from "../context.ts";
import { CUTTING, Interference } from "./Pockets.tsx";
import { Block, Choice, Fold, Hint, Note, Values } from "./parts.tsx";

export function GroupPanel({ group }: { group: Group }) {
  const { doc, assembly } = useEditor("assembly");
  const parts = assembly.instances.filter(({ id }) => covers(assembly, [group.id], id));
  const states = new Set(parts.map(({ object }) => String(object.pockets)));
  const cutting = states.size > 1 ? "Some do" : ([...states][0] ?? "true");
  const setCutting = (value: string) =>
    asOneStep(doc, () => {
      for (const id of new Set(parts.map(({ object }) => object.id))) setField(doc, id, "pockets", value === "true");
    });
  return (
    <>
      <Note>Holds {counted(parts.length, "part")}. Drag rows of the tree onto it to add more.</Note>
      <Fold title="Pockets">
        <Choice label="Its parts cut" value={cutting} options={CUTTING} onChange={setCutting} />
        <Interference of={group.id} />
      </Fold>
      <Fold title="Place" open={!group.role}>
        <Hint>It carries its parts, as far as their mates to others allow.</Hint>
        <Values of={group.id} under="place" />
      </Fold>
    </>
  );
}

const MOST_NAMED = 12;

/** Several things are selected: features can be made from them, bottom-up. */
export function SeveralPanel() {
  const { project, canEdit, assembly, selection } = useEditor("assembly", "selection");
  const ids = [...new Set(selection.map(objectIdOf))];
  const areParts = canEdit && ids.length > 1 && ids.every((id) => assembly.object(id)?.type === "part");
  return (
    <Block>
      <Hint>
        {selection
          .slice(0, MOST_NAMED)
          .map((id) => nameOf(assembly, id))
          .join(", ")}
        {selection.length > MOST_NAMED && ` and ${selection.length - MOST_NAMED} more`}
      </Hint>
      {areParts && (
        <Button onClick={() => project.attempt(() => patternFrom(project, ids))}>Make these a pattern</Button>
      )}
      {areParts && ids.every((id) => assembly.value(id, "thickness") !== undefined) && (
        <Button onClick={() => stackFrom(project, ids)}>Make these a plate stack</Button>
      )}
    </Block>
  );
}
