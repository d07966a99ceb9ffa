import { objectsOf, type Role, roleOf, type Setup, stanceOf, unprogrammed } from "@toolroom/model";
import { setupsOfPart, shownPart, shownSetup, showPart } from "../../machining/shown.ts";
import { nameOf } from "../../project/ids.ts";
import { isCurrent } from "../../project/state.ts";
import { useFields, useProject, useSelector } from "../context.ts";
import { Cutters } from "../machining/Cutters.tsx";
import { Operations } from "../machining/Operations.tsx";
import { ProgramBlock } from "../machining/ProgramBlock.tsx";
import { Surfaces } from "../machining/Surfaces.tsx";
import { Block, Choice, Hint, Note } from "./parts.tsx";

/** Parts that are made from a block rather than bought. */
const MADE: Role[] = ["insert", "plate", "own", "slide", "lifter"];

export function MachiningPanel() {
  const project = useProject();
  const state = useFields("assembly", "built", "toolpath", "machining");
  const current = useSelector(isCurrent);
  const { assembly } = state;
  const planned = new Set(objectsOf(assembly.design, "operation").map(({ parent }) => parent));
  const parts = objectsOf(assembly.design, "part").filter(
    ({ id, item }) => planned.has(id) || MADE.includes(roleOf(assembly.item(item))),
  );
  const part = (parts.find(({ id }) => id === shownPart(state)) ?? parts[0])?.id;
  if (!part) return <Note>This mould has no inserts or plates to machine.</Note>;
  const [setups, setup] = [setupsOfPart(state, part), shownSetup(state)];
  const unplanned = state.built ? unprogrammed(state.built.build) : [];
  const label = ({ part: id, side, role, tilt, copies = [] }: Setup) =>
    `${id === part ? "" : `${nameOf(assembly, id)}${copies.length > 0 ? ` and ${copies.length} more` : ""}, `}${role === "impression" ? "Moulding side" : `From the ${stanceOf({ side, role, tilt })}`}`;
  return (
    <>
      <Block>
        <Choice
          isView
          label="Part"
          value={part}
          options={parts.map(({ id, name }) => [id, name])}
          onChange={(id) => showPart(project, id)}
        />
        {setup && (
          <Choice
            isView
            label="Set-up"
            value={setup.key}
            options={setups.map((each) => [each.key, label(each)])}
            onChange={(key) =>
              showPart(
                project,
                part,
                setups.find((each) => each.key === key),
              )
            }
          />
        )}
        {!setup && planned.has(part) && current && setups.length === 0 && (
          <Hint>It has no program: its operations find no work, or there is an error in Checks to mend first.</Hint>
        )}
        {unplanned.length > 0 && <Hint>With no program: {unplanned.join(", ")}.</Hint>}
      </Block>
      {setup && <ProgramBlock setup={setup} />}
      <Operations part={part} setup={setup} />
      <Surfaces part={part} />
      <Cutters />
    </>
  );
}
