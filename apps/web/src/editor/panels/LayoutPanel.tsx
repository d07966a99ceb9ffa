import { MOST_CAVITIES } from "@toolroom/assembly";
import { LAYOUT_ID } from "@toolroom/model";
import { setValue } from "../../project/redesign.ts";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { DesignButton } from "./DesignButton.tsx";
import { Block, Choice, Fact, Hint, Note, Value, Values } from "./parts.tsx";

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
  const [cavities = 1, width, length] = assembly.values(LAYOUT_ID, "cavities", "width", "length");
  const isCircle = layout.choices.arrangement === "circle";
  return (
    <>
      <Block>
        <Choice
          label="Cavities"
          value={String(cavities)}
          options={Array.from({ length: MOST_CAVITIES }, (_, i) => String(i + 1))}
          onChange={(count) => setValue(project, LAYOUT_ID, "params.cavities", count)}
        />
        {cavities > 2 && (
          <Choice
            label="Arrangement"
            value={isCircle ? "circle" : "rows"}
            options={{ rows: "Balanced rows", circle: "Circle" }}
            onChange={(value) => setValue(project, LAYOUT_ID, "choices.arrangement", value)}
          />
        )}
        {width && length && <Fact label="Over the inserts">{lengths.size([width, length])}</Fact>}
        <Hint>
          Every cavity is as far from the sprue as every other. The base, the runners and the cooling are fitted to the
          count.
        </Hint>
      </Block>
      {cavities > 1 && (
        <Block title="Spacing">
          <Values
            of={LAYOUT_ID}
            names={["lane", ...(cavities > 2 ? ["web"] : []), ...(cavities > 8 && !isCircle ? ["back"] : []), "turn"]}
          />
        </Block>
      )}
      <Block title="Inserts">
        <Value of="insert-margin" label="Steel around" unit="mm" />
        <Value of="insert-backing" label="Steel behind" unit="mm" />
      </Block>
      <Calculations system="layout" />
      <DesignButton />
    </>
  );
}
