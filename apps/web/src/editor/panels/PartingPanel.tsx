import { ID, PRODUCT_ID, productOf } from "@toolroom/model";
import { useFields } from "../context.ts";
import { DesignButton } from "./DesignButton.tsx";
import { InnerCores } from "./InnerCores.tsx";
import { PartingEdits } from "./PartingEdits.tsx";
import { PullChooser } from "./PullChooser.tsx";
import { Block, Value } from "./parts.tsx";
import { SideActions } from "./SideActions.tsx";

export function PartingPanel() {
  const { assembly } = useFields("assembly");
  if (!productOf(assembly.design)) return null;
  return (
    <>
      <PullChooser />
      <Block>
        <Value of={PRODUCT_ID} name="level" />
      </Block>
      {assembly.object(ID.cavityInsert) && (
        <Block title="Inserts">
          <Value of="insert-margin" label="Steel around" unit="mm" />
          <Value of="insert-backing" label="Steel behind" unit="mm" />
          <Value of={ID.cavityInsert} name="width" />
          <Value of={ID.cavityInsert} name="length" />
          <Value of="parting-relief" name="land" />
          <Value of="parting-relief" name="depth" />
        </Block>
      )}
      <SideActions />
      <InnerCores />
      <PartingEdits />
      <DesignButton />
    </>
  );
}
