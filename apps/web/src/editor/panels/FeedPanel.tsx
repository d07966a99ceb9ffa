import type { Instance } from "@toolroom/assembly";
import { resetField, setField } from "@toolroom/document";
import { ID, LAYOUT_ID } from "@toolroom/model";
import { type GateKind, gateKindOf, gatesFor } from "@toolroom/moulding/editing";
import { Crosshair, Palette, Plus, RotateCcw } from "lucide-react";
import { refit, resetGatePlace, resetObject } from "../../project/redesign.ts";
import { gateTool, ventTool } from "../../project/tools/feed.ts";
import type { Tool } from "../../project/tools/tool.ts";
import { showStudy } from "../../study/shown.ts";
import { GATE_MAP } from "../../study/view.ts";
import { useEditor, useProject } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { NoLayout } from "./LayoutPanel.tsx";
import { Block, Choice, EditButton, Hint, ObjectEntry, Value, Values } from "./parts.tsx";
import { Showing } from "./Showing.tsx";

const isFeed = ({ item }: Instance) => item.fills === "melt" || item.fills === "air";

function Pointing({ tool, icon, children }: { tool(): Tool; icon: typeof Plus; children: string }) {
  const project = useProject();
  const start = () =>
    project.set({
      tool: tool(),
      map: undefined,
      section: undefined,
      ...(!project.state.isolated && { spread: "open" }),
    });
  return (
    <EditButton icon={icon} onClick={start}>
      {children}
    </EditButton>
  );
}

function Gate({ kind }: { kind: GateKind }) {
  const { project, assembly } = useEditor("assembly");
  const isAtRim = !kind.spots;
  const kinds = gatesFor(assembly.value(LAYOUT_ID, "cavities") ?? 1, assembly.object(ID.runnerPlate) !== undefined);
  const isPlaced = ["gate-x", "gate-y"].some((id) => assembly.object(id)?.edited.length);
  const choose = (next: string) =>
    refit(project, "gate", "Changing the gate", (doc) => {
      setField(doc, LAYOUT_ID, "choices.gate", next);
      resetObject(project, doc, "gate");
      if (isAtRim !== !kinds.find(({ name }) => name === next)?.spots) resetGatePlace(project, doc);
    });
  const placeOnMap = () => {
    showStudy(project, { map: GATE_MAP });
    project.set({ tool: gateTool(project, isAtRim), section: undefined });
  };
  return (
    <Block title="Gate">
      <Choice
        label="Kind"
        value={kind.name}
        options={kinds.map(({ name, label }) => [name, label])}
        onChange={choose}
      />
      <Value of="gate-x" label="Gate X" unit="mm" />
      <Value of="gate-y" label="Gate Y" unit="mm" />
      <Values of="gate" names={kind.figures} />
      <Value of="fill-time" label="Fill time, s" />
      <Pointing icon={Crosshair} tool={() => gateTool(project, isAtRim)}>
        Place the gate
      </Pointing>
      <EditButton icon={Palette} onClick={placeOnMap}>
        Place it on the map
      </EditButton>
      {isPlaced && (
        <EditButton
          icon={RotateCcw}
          onClick={() => refit(project, "gate place", "Moving the gate", (doc) => resetGatePlace(project, doc))}
        >
          Place it automatically
        </EditButton>
      )}
    </Block>
  );
}

function Runners({ kind }: { kind: GateKind }) {
  const { project, assembly } = useEditor("assembly");
  const runner = assembly.object("runner");
  if (runner?.type !== "part") return null;
  const choose = (section: string) =>
    refit(project, "runners", "Changing the runners", (doc) => {
      setField(doc, LAYOUT_ID, "choices.runner", section);
      resetField(doc, "runner", "variant");
    });
  return (
    <Block title="Runners">
      {!kind.runner.section && (
        <Choice
          label="Section"
          value={runner.variant ?? "round"}
          options={{ round: "Round", trapezoid: "Trapezoid" }}
          onChange={choose}
        />
      )}
      <Value of="runner-d" label="At the gate, Ø" unit="mm" />
      {[1, 2, 3, 4].map((level) => (
        <Value key={level} of={`runner-${level}`} name="d" label={`Level ${level}, Ø`} />
      ))}
    </Block>
  );
}

export function FeedPanel() {
  const { project, assembly } = useEditor("assembly");
  const kind = gateKindOf(assembly.instances);
  const vents = new Set(assembly.instances.filter(({ item }) => item.fills === "air").map(({ object }) => object));
  const sprue = (
    <Block title="Sprue">
      <Values of={ID.sprueBush} names={["P", "A", "SR"]} />
    </Block>
  );
  if (!assembly.object(LAYOUT_ID))
    return (
      <>
        <Block title="Gate">
          <Value of="gate-x" label="Gate X" unit="mm" />
          <Value of="gate-y" label="Gate Y" unit="mm" />
        </Block>
        {sprue}
        <NoLayout />
      </>
    );
  return (
    <>
      <Block>
        <Showing alone="Melt alone" wanted={isFeed} map="study" mapped="Fill order" />
      </Block>
      <Gate kind={kind} />
      <Runners kind={kind} />
      <Calculations system="feed" />
      {sprue}
      <Block title="Vents">
        {[...vents].map((vent) => (
          <ObjectEntry key={vent.id} of={vent} />
        ))}
        {vents.size === 0 && <Hint>Air needs a way out where the melt arrives last. The fill order shows where.</Hint>}
        <Pointing icon={Plus} tool={() => ventTool(project)}>
          Add a vent
        </Pointing>
      </Block>
    </>
  );
}
