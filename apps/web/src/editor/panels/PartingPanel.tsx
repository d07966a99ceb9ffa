import { resetField, setField } from "@toolroom/document";
import { formatNumber, PRODUCT_ID, productOf, type Vec3 } from "@toolroom/model";
import { useFields, useProject } from "../context.ts";
import { DesignButton } from "./DesignButton.tsx";
import { PartingEdits } from "./PartingEdits.tsx";
import { Block, Choice, Hint, Value } from "./parts.tsx";
import { SideActions } from "./SideActions.tsx";

const AXES = new Map<string, Vec3>([
  ["+X", [1, 0, 0]],
  ["−X", [-1, 0, 0]],
  ["+Y", [0, 1, 0]],
  ["−Y", [0, -1, 0]],
  ["+Z", [0, 0, 1]],
  ["−Z", [0, 0, -1]],
]);

export const pullName = (pull: Vec3): string =>
  [...AXES].find(([, axis]) => axis.every((part, k) => Math.abs(part - pull[k]) < 1e-6))?.[0] ??
  pull.map((part) => formatNumber(part, 2)).join(", ");

export function PartingPanel() {
  const { doc } = useProject();
  const { assembly, built } = useFields("assembly", "built");
  const product = productOf(assembly.design);
  if (!product) return null;
  const chosen = product.edited.includes("pull") ? product.pull : undefined;
  const found = !chosen && built?.build.product ? ` (${pullName(built.build.product.pull)})` : "";
  const choose = (name: string) => {
    const pull = AXES.get(name);
    if (pull) setField(doc, PRODUCT_ID, "pull", pull);
    else resetField(doc, PRODUCT_ID, "pull");
  };
  return (
    <>
      <Block>
        <Choice
          label="Pull direction"
          value={chosen ? pullName(chosen) : "auto"}
          options={[["auto", `Automatic${found}`], ...AXES.keys()]}
          onChange={choose}
        />
        <Value of={PRODUCT_ID} name="level" />
        <Hint>The pull is the way the cavity leaves, along the axes of the product's file.</Hint>
      </Block>
      {assembly.object("cavity-insert") && (
        <Block title="Inserts">
          <Value of="insert-margin" label="Steel around" unit="mm" />
          <Value of="insert-backing" label="Steel behind" unit="mm" />
          <Value of="cavity-insert" name="width" />
          <Value of="cavity-insert" name="length" />
        </Block>
      )}
      <SideActions />
      <PartingEdits />
      <DesignButton />
    </>
  );
}
