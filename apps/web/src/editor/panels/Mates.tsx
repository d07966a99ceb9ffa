import { describeMate } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import { axisAlong, type Mate, type Part, pointText, type Vec3 } from "@toolroom/model";
import { ArrowUpDown, Magnet } from "lucide-react";
import { removeMate } from "../../project/structure.ts";
import { mateTool } from "../../project/tools/mate.ts";
import { useEditor } from "../context.ts";
import { EditButton, EditIconButton, Entry, Fold, Hint, Values } from "./parts.tsx";

const directionName = (way: Vec3): string => "XYZ"[axisAlong(way)] ?? pointText(way);

function freedomsText({ slide, turn }: { slide: Vec3[]; turn: Vec3[] }): string {
  const ways = [
    slide.length > 0 && `slide along ${slide.map(directionName).join(", ")}`,
    turn.length > 0 && `turn about ${turn.map(directionName).join(", ")}`,
  ];
  return slide.length + turn.length === 0 ? "Fully located." : `Free to ${ways.filter(Boolean).join(" and to ")}.`;
}

export function Mates({ part }: { part: Part }) {
  const { project, assembly } = useEditor("assembly");
  const placement = assembly.placement(part.id);
  // The mates that people change come before those that only centre a plate.
  const mates = Object.entries(part.mates).sort(
    ([, a], [, b]) => Number(a.marker.startsWith("mid_")) - Number(b.marker.startsWith("mid_")),
  );
  const reverse = (id: string, { kind, flip }: Mate) =>
    kind === "axis_align"
      ? setField(project.doc, part.id, `mates.${id}.flip`, !flip)
      : setField(project.doc, part.id, `mates.${id}.kind`, kind === "mate" ? "plane_align" : "mate");
  return (
    <>
      <Fold title="Mates" count={mates.length} open>
        {mates.map(([id, mate]) => (
          <div key={id} className="grid gap-1">
            <Entry name={`the mate ${describeMate(mate, assembly)}`} onRemove={() => removeMate(project, part, id)}>
              <p className="grow leading-tight first-letter:uppercase">
                {describeMate(mate, assembly)}
                {placement?.redundant.includes(id) && <span className="text-warn"> (redundant)</span>}
              </p>
              <EditIconButton
                icon={ArrowUpDown}
                label="Reverse this mate"
                className="text-quiet"
                onClick={() => reverse(id, mate)}
              />
            </Entry>
            <Values of={part.id} under={`mates.${id}`} />
          </div>
        ))}
        {placement && <Hint>{freedomsText(placement.freedoms)}</Hint>}
        <EditButton icon={Magnet} onClick={() => project.set({ tool: mateTool(project) })}>
          Add a mate
        </EditButton>
      </Fold>
      {(!placement || placement.freedoms.slide.length + placement.freedoms.turn.length > 0) && (
        <Fold title="Place" open={Boolean(placement?.freedoms.slide.length)}>
          <Hint>In its sub-assembly. It counts only where the mates leave the part free.</Hint>
          <Values of={part.id} under="place" />
        </Fold>
      )}
    </>
  );
}
