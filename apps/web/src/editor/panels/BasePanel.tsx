import { formatNumber, placeBox, unionBox } from "@toolroom/model";
import { chooseBase } from "../../project/edits.ts";
import { useFields, useProject } from "../context.ts";
import { Block, Choice, Fact, Value, Values } from "./parts.tsx";

export function BasePanel() {
  const project = useProject();
  const { assembly, built } = useFields("assembly", "built");
  const base = assembly.object("base");
  if (base?.type !== "feature") return null;
  const { type, size } = base.choices;
  const family = project.catalog.bases.find((candidate) => candidate.type === type);
  const isChosen = base.edited.includes("choices.size");
  const sizes = (family?.sizes ?? []).map(({ name, values }): [string, string] => [
    name,
    `${name}: ${values.width} × ${values.length}`,
  ]);

  const plates = assembly.design.objects.filter((object) => object.type === "part" && object.item.includes("/plate@"));
  const stack = unionBox(
    assembly.instances
      .filter(({ item }) => item.category === "plate")
      .map(({ frame, shape }) => placeBox(frame, shape.box)),
  );
  const mass = (built?.build.bom ?? []).reduce((sum, line) => sum + line.quantity * line.mass, 0);
  return (
    <>
      <Block>
        <Fact label="Type">{family?.name ?? type}</Fact>
        <Choice
          label="Size"
          value={isChosen ? size : ""}
          options={[["", isChosen ? "Smallest that fits" : `${size} (automatic)`], ...sizes]}
          onChange={(name) => chooseBase(project, type, name || undefined)}
        />
        <Values of="base" />
      </Block>
      <Block title="Plate thickness">
        {plates.map(({ id, name }) => (
          <Value key={id} of={id} name="thickness" label={name} />
        ))}
        {stack.max[2] > stack.min[2] && (
          <Fact label="Mould height">{formatNumber(stack.max[2] - stack.min[2])} mm</Fact>
        )}
        <Fact label="Mould mass">{formatNumber(mass, 1)} kg</Fact>
      </Block>
    </>
  );
}
