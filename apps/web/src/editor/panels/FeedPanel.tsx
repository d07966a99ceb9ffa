import type { Instance } from "@toolroom/assembly";
import { resetField, setField } from "@toolroom/document";
import { ID, LAYOUT_ID } from "@toolroom/model";
import {
  GATE_PLACE_IDS,
  type GateKind,
  gateIdsIn,
  gateKindOf,
  gatesFor,
  isBranch,
  placeIds,
} from "@toolroom/moulding/editing";
import { Crosshair, Palette, Plus, RotateCcw } from "lucide-react";
import { chooseGateCount, chooseGateKind } from "../../project/gates.ts";
import { refit, resetGatePlace } from "../../project/redesign.ts";
import { gateTool, ventTool } from "../../project/tools/feed.ts";
import type { Tool } from "../../project/tools/tool.ts";
import { showStudy } from "../../study/shown.ts";
import { GATE_MAP } from "../../study/view.ts";
import { useEditor, useProject } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { HotRunner } from "./HotRunner.tsx";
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

const AS_NEEDED = "needed";

/** One gate's place and size. `name` is what its buttons call it. */
function OneGate({ kind, id, index, name }: { kind: GateKind; id: string; index: number; name: string }) {
  const project = useProject();
  const [x, y] = placeIds(index);
  const tool = () => gateTool(project, !kind.spots, index);
  const placeOnMap = () => {
    showStudy(project, { map: GATE_MAP });
    project.set({ tool: tool(), section: undefined });
  };
  const isOnly = name === "";
  return (
    <>
      <Value of={x} label={`Gate${name} X`} unit="mm" />
      <Value of={y} label={`Gate${name} Y`} unit="mm" />
      <Values of={id} names={kind.figures} />
      <Pointing icon={Crosshair} tool={tool}>
        {isOnly ? "Place the gate" : `Place gate${name}`}
      </Pointing>
      {isOnly && (
        <EditButton icon={Palette} onClick={placeOnMap}>
          Place it on the map
        </EditButton>
      )}
    </>
  );
}

function Gates({ kind }: { kind: GateKind }) {
  const { project, assembly } = useEditor("assembly");
  const kinds = gatesFor(assembly.value(LAYOUT_ID, "cavities") ?? 1, assembly.object(ID.runnerPlate) !== undefined);
  const ids = gateIdsIn(assembly);
  const isPlaced = GATE_PLACE_IDS.some((id) => assembly.object(id)?.edited.length);
  const isCounted = isPlaced || assembly.object(LAYOUT_ID)?.edited.includes("choices.gates");
  // A sprue gives way to edge gates when more are asked for.
  const most = kind.most > 1 ? kind.most : (kinds.find(({ name }) => name === "edge")?.most ?? 1);
  const counts = Array.from({ length: most }, (_, i): [string, string] => [String(i + 1), String(i + 1)]);
  return (
    <>
      <Block title="Gate">
        <Choice
          label="Kind"
          value={kind.name}
          options={kinds.map(({ name, label }) => [name, label])}
          onChange={(next) => chooseGateKind(project, kinds.find(({ name }) => name === next) ?? kind)}
        />
        <Choice
          label="Gates"
          value={isCounted ? String(ids.length) : AS_NEEDED}
          options={[[AS_NEEDED, isCounted ? "As needed" : `As needed: ${ids.length}`], ...counts]}
          onChange={(count) => chooseGateCount(project, count === AS_NEEDED ? undefined : Number(count))}
        />
        <Value of="fill-time" label="Fill time, s" />
        {ids.length === 1 && <OneGate kind={kind} id={ids[0]} index={0} name="" />}
        {isPlaced && (
          <EditButton
            icon={RotateCcw}
            onClick={() => refit(project, "gate place", "Moving the gate", (doc) => resetGatePlace(project, doc))}
          >
            {ids.length === 1 ? "Place it automatically" : "Place them automatically"}
          </EditButton>
        )}
      </Block>
      {ids.length > 1 &&
        ids.map((id, index) => (
          <Block key={id} title={`Gate ${index + 1}`}>
            <OneGate kind={kind} id={id} index={index} name={` ${index + 1}`} />
          </Block>
        ))}
    </>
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
      {assembly.design.objects
        .filter((object) => isBranch(object.id) && object.type === "part" && object.item === runner.item)
        .map(({ id, name }) => (
          <Value key={id} of={id} name="d" label={`${name}, Ø`} />
        ))}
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
      <Gates kind={kind} />
      <Runners kind={kind} />
      <HotRunner />
      <Calculations system="feed" />
      {!kind.runner.isHot && sprue}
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
