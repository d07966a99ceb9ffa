import { ID, productOf } from "@toolroom/model";
import type { ComponentType } from "react";
import type { StepId } from "../../project/state.ts";
import { Button } from "../../ui/Button.tsx";
import { GESTURES, KeyLines } from "../commands/KeyList.tsx";
import { useFields, useProject } from "../context.ts";
import { STEP_NAMES } from "../Steps.tsx";
import { BasePanel } from "./BasePanel.tsx";
import { CoolingPanel } from "./CoolingPanel.tsx";
import { DesignButton } from "./DesignButton.tsx";
import { EjectionPanel } from "./EjectionPanel.tsx";
import { EstimatePanel } from "./EstimatePanel.tsx";
import { FeedPanel } from "./FeedPanel.tsx";
import { LayoutPanel } from "./LayoutPanel.tsx";
import { MachiningPanel } from "./MachiningPanel.tsx";
import { PartingPanel } from "./PartingPanel.tsx";
import { PressPanel } from "./PressPanel.tsx";
import { ProductPanel } from "./ProductPanel.tsx";
import { Block, Note } from "./parts.tsx";
import { ReviewPanel } from "./ReviewPanel.tsx";
import { SelectionPanel } from "./SelectionPanel.tsx";
import { SimulationPanel } from "./SimulationPanel.tsx";

const PANELS: Record<StepId, ComponentType> = {
  product: ProductPanel,
  parting: PartingPanel,
  layout: LayoutPanel,
  base: BasePanel,
  feed: FeedPanel,
  cooling: CoolingPanel,
  ejection: EjectionPanel,
  press: PressPanel,
  simulation: SimulationPanel,
  machining: MachiningPanel,
  estimate: EstimatePanel,
  review: ReviewPanel,
};

function Guide() {
  const project = useProject();
  return (
    <>
      <Note>
        {project.canEdit
          ? "Click a part, in the view or the tree, to edit it. Any number can be an expression, such as a_plate::thickness + 10."
          : "Click a part, in the view or the tree, to see its sizes."}
      </Note>
      <Block title="Mouse and keys">
        <KeyLines lines={[...GESTURES, ["Find a command or a part", "Ctrl+K"]]} />
        <Button onClick={() => project.set({ overlay: "keys" })}>All shortcuts</Button>
      </Block>
    </>
  );
}

function StepPanel({ step }: { step: StepId }) {
  const { assembly } = useFields("assembly");
  const Panel = PANELS[step];
  const needsProduct = !assembly.object(ID.base) || !["base", "estimate", "review"].includes(step);
  if (needsProduct && !productOf(assembly.design)) return <ProductPanel />;
  if (assembly.object(ID.base) || step === "product" || step === "parting") return <Panel />;
  return (
    <>
      <Note>This step is filled in when the mould is designed.</Note>
      <DesignButton />
    </>
  );
}

export function Inspector() {
  const { assembly, selection, step, loaded } = useFields("assembly", "selection", "step", "loaded");
  const shown = step ?? (assembly.object(ID.base) ? undefined : "product");
  return (
    <aside aria-label="Properties" className="min-h-0 overflow-auto border-l bg-panel">
      {selection.length > 0 ? (
        <SelectionPanel />
      ) : (
        loaded && (
          <>
            <h2 className="flex h-10 items-center border-b px-3 text-sm font-semibold">
              {shown ? STEP_NAMES[shown] : "Properties"}
            </h2>
            {shown ? <StepPanel step={shown} /> : <Guide />}
          </>
        )
      )}
    </aside>
  );
}
