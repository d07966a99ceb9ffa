import type { Instance } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { type Feature, LAYOUT_ID, objectsOf } from "@toolroom/model";
import { Move, RotateCcw } from "lucide-react";
import { refit, resetObject } from "../../project/redesign.ts";
import { moveTool } from "../../project/tools/move.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { Calculations } from "./Calculations.tsx";
import { NoLayout } from "./LayoutPanel.tsx";
import { Block, Choice, Fact, FieldLine, Fold, Hint } from "./parts.tsx";
import { Showing, showOnly } from "./Showing.tsx";

/** With the pins, which are what lines are moved round. */
const isCooling = ({ item, role }: Instance) =>
  item.fills === "water" || role === "cooling" || item.trimTo !== undefined;

function Circuit({ circuit: { id, name } }: { circuit: Feature }) {
  const { project, assembly } = useEditor("assembly");
  const resize = (d: string) =>
    refit(project, id, "Routing the cooling", (doc) => {
      resetObject(project, doc, id);
      setField(doc, id, "params.d", d);
    });
  return (
    <Fold title={name}>
      <Choice
        label="Line Ø"
        value={String(assembly.value(id, "d"))}
        options={["6", "8", "10", "12"]}
        onChange={resize}
      />
      {assembly
        .fields(id)
        .map(
          (field) =>
            field.path.startsWith("params.") &&
            field.path !== "params.d" && <FieldLine key={field.path} field={field} />,
        )}
    </Fold>
  );
}

export function CoolingPanel() {
  const lengths = useLengths();
  const { project, canEdit, assembly, built } = useEditor("assembly", "built");
  const circuits = objectsOf(assembly.design, "feature").filter(({ kind }) => kind === "circuit");
  if (!assembly.object(LAYOUT_ID)) return <NoLayout />;
  const drag = () => {
    showOnly(project, isCooling);
    project.set({
      tool: {
        ...moveTool(project),
        prompt: "Drag a water line sideways or up and down. All that it joins comes along.",
      },
    });
  };
  const reroute = () =>
    refit(project, "cooling", "Routing the cooling", (doc) => {
      for (const { id } of circuits) resetObject(project, doc, id);
    });
  return (
    <>
      <Block>
        <Showing alone="Water alone" wanted={isCooling} map="water" mapped="Temperature" />
        {(["cavity", "core"] as const).map((side) => {
          const own = built?.build.circuits.filter((circuit) => circuit.side === side) ?? [];
          return (
            <Fact key={side} label={side === "cavity" ? "Cavity side" : "Core side"}>
              {own.length === 0
                ? "No water"
                : `${own.length} × Ø${lengths.figure(own[0].diameter)}, ${lengths.text(Math.max(...own.map(({ length }) => length)), 0)}`}
            </Fact>
          );
        })}
        {canEdit && (
          <div className="grid grid-cols-2 gap-1.5">
            <Button icon={Move} onClick={drag}>
              Drag lines
            </Button>
            <Button icon={RotateCcw} onClick={reroute}>
              Route afresh
            </Button>
          </div>
        )}
        <Hint>
          More lines, plugs, stoppers, nipples, O-rings, baffles and bubblers are under Add, among the standard parts.
        </Hint>
      </Block>
      <Calculations system="cooling" />
      {circuits.map((circuit) => (
        <Circuit key={circuit.id} circuit={circuit} />
      ))}
    </>
  );
}
