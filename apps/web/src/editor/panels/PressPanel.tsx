import { asOneStep, choosePress, releasePress, setField } from "@toolroom/document";
import { formatNumber, PRESS_FIGURES, PRESS_ID, type PressCheck } from "@toolroom/model";
import { Play } from "lucide-react";
import { refit } from "../../project/redesign.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useEditor } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { Block, Choice, EditButton, EditText, Fact, Fold, Hint, Line, Value, Values } from "./parts.tsx";

const NONE = "None yet";

function Fit({ check: { label, unit, needs, takes, fits } }: { check: PressCheck }) {
  const [least, most] = takes.map((value) => formatNumber(value, 1));
  return (
    <tr>
      <th scope="row" className="flex h-6 items-center gap-2 font-normal">
        <SeverityIcon grade={fits ? "done" : "error"} />
        {label}
      </th>
      <td>{formatNumber(needs, needs < 100 ? 1 : 0)}</td>
      <td className="text-quiet">
        {takes[0] > 0 && least !== most ? `${least}–${most}` : most} {unit}
      </td>
    </tr>
  );
}

export function PressPanel() {
  const lengths = useLengths();
  const { project, doc, catalog, assembly, built } = useEditor("assembly", "built");
  const { press, motion } = built?.build ?? {};
  const object = assembly.object(PRESS_ID);
  const model = (object?.type === "feature" && object.choices.model) || NONE;
  const smallest = press?.smallest;
  const isChosen = object?.edited.some(
    (path) => path === "choices.model" || PRESS_FIGURES.some((key) => path === `params.${key}`),
  );
  // A press of the team's own keeps all its figures when the mould is designed again.
  const define = (name: string) =>
    asOneStep(doc, () => {
      setField(doc, PRESS_ID, "choices.model", name);
      for (const { path, expression } of assembly.fields(PRESS_ID))
        if (PRESS_FIGURES.some((key) => path === `params.${key}`)) setField(doc, PRESS_ID, path, expression);
    });
  return (
    <>
      <Block>
        <Choice
          label="Press"
          value={model}
          options={(catalog.presses ?? []).map(({ name }) => name)}
          onChange={(name) => project.attempt(() => choosePress(doc, catalog, name))}
        />
        {press && <Fact label="Smallest that fits">{smallest ?? "None in the catalogue"}</Fact>}
        {smallest && smallest !== press.chosen?.name && (
          <EditButton onClick={() => choosePress(doc, catalog, smallest)}>Use {smallest}</EditButton>
        )}
        {isChosen && (
          <EditButton onClick={() => refit(project, "press", "Choosing the press", releasePress)}>
            Let the design choose
          </EditButton>
        )}
      </Block>
      {press?.chosen && (
        <Block title="Fit">
          <table className="text-right tabular-nums">
            <thead className="text-xs text-quiet">
              <tr>
                <td />
                <th className="font-normal">Mould</th>
                <th className="font-normal">Press</th>
              </tr>
            </thead>
            <tbody>
              {press.checks.map((check) => (
                <Fit key={check.id} check={check} />
              ))}
            </tbody>
          </table>
          <Hint>The shot and the tie bars are less the margins among the limits, under Review.</Hint>
        </Block>
      )}
      <Calculations system="machine" />
      {motion && (
        <Block title="Opening">
          <Fact label="Opens by">{lengths.text(motion.opening, 1)}</Fact>
          <Value of={PRESS_ID} name="parting" />
          <Hint>With 0, the halves part as far as the products need to fall out.</Hint>
          <Button icon={Play} onClick={() => project.set({ spread: "moving", moment: 0 })}>
            Show the motion
          </Button>
        </Block>
      )}
      {object && (
        <Fold title="Define your own press">
          <Hint>The catalogue's figures are generic. Name your press, and enter those of its data sheet.</Hint>
          <Line label="Name">
            <EditText aria-label="Press name" value={model} onCommit={define} />
          </Line>
          <Values
            of={PRESS_ID}
            names={[...PRESS_FIGURES, "pressure", "plasticising", "ejector_force", "mould_mass", "holes_x"]}
          />
          <Hint>For the last three, 0 takes what is usual for a press of its size.</Hint>
        </Fold>
      )}
    </>
  );
}
