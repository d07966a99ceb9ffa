import { type Arrangement, placedByHand } from "@toolroom/assembly";
import { resetField } from "@toolroom/document";
import { LAYOUT_ID, memberId, memberLetter } from "@toolroom/model";
import { Move } from "lucide-react";
import { refit, setValue } from "../../project/redesign.ts";
import { startDragging } from "../../project/tools/cavities.ts";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { CavityCosts } from "./CavityCosts.tsx";
import { DesignButton } from "./DesignButton.tsx";
import { CavityCounts } from "./Family.tsx";
import { Block, Choice, EditButton, Fact, Hint, Note, Value, Values } from "./parts.tsx";

const ARRANGEMENT_NAMES: Record<Arrangement, string> = {
  rows: "Balanced rows (H)",
  line: "Rows on a straight runner",
  circle: "Circle",
};

/** For a mould that has no layout: one designed before there were any, or whose layout has been deleted. */
export function NoLayout() {
  return (
    <>
      <Note>This mould has one cavity and no layout. Designing it again adds one, with vents and cooling.</Note>
      <DesignButton />
    </>
  );
}

export function LayoutPanel() {
  const lengths = useLengths();
  const { project, assembly } = useEditor("assembly");
  const layout = assembly.object(LAYOUT_ID);
  if (layout?.type !== "feature") return <NoLayout />;
  const [width, length, apart = 0] = assembly.values(LAYOUT_ID, "width", "length", "land_apart");
  const members = assembly.members();
  const cavities = members.reduce((sum, own) => sum + (own.value(LAYOUT_ID, "cavities") ?? 1), 0);
  const { arrangement = "rows" } = layout.choices;
  const byHand = placedByHand(assembly);
  return (
    <>
      <Block>
        <CavityCounts />
        {cavities > 2 && (
          <Choice
            label="Arrangement"
            value={arrangement}
            options={ARRANGEMENT_NAMES}
            onChange={(value) => setValue(project, LAYOUT_ID, "choices.arrangement", value)}
          />
        )}
        {width && length && <Fact label="Over the inserts">{lengths.size([width, length])}</Fact>}
        {cavities > 1 && (arrangement !== "circle" || cavities === 2) && (
          <EditButton icon={Move} onClick={() => startDragging(project)}>
            Drag a cavity
          </EditButton>
        )}
        {byHand.length > 0 && (
          <EditButton
            onClick={() =>
              refit(project, "cavities", "Laying out the cavities", (doc) => {
                for (const [id, path] of byHand) resetField(doc, id, path);
              })
            }
          >
            Space them evenly
          </EditButton>
        )}
        <Hint>
          {arrangement === "line" || byHand.length > 0
            ? "Cavities nearer the sprue get thinner runners, so that all fill together."
            : "Every cavity is as far from the sprue as every other."}{" "}
          The base, the runners and the cooling are fitted to the count.
        </Hint>
      </Block>
      {cavities > 1 && (
        <Block title="Spacing">
          <Values
            of={LAYOUT_ID}
            names={["lane", ...(cavities > 2 ? ["web"] : []), ...(apart > 0 ? ["back"] : []), "turn"]}
          />
        </Block>
      )}
      {members.map((own) => {
        const idOf = (id: string) => memberId(own.member, id);
        const [count = 1, share = 1] = own.values(LAYOUT_ID, "cavities", "share");
        return (
          <Block key={own.member} title={members.length > 1 ? `Inserts of ${memberLetter(own.member)}` : "Inserts"}>
            <Value of={idOf("insert-margin")} label="Steel around" unit="mm" />
            <Value of={idOf("insert-backing")} label="Steel behind" unit="mm" />
            <Values of={idOf(LAYOUT_ID)} names={[...(count > 1 ? ["share"] : []), ...(share > 1 ? ["pitch"] : [])]} />
          </Block>
        );
      })}
      <CavityCosts />
      <Calculations system="layout" />
      <DesignButton />
    </>
  );
}
