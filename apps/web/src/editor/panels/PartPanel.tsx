import { setField } from "@toolroom/document";
import { formatNumber, type Mate, type Part } from "@toolroom/model";
import { select } from "../../project/viewing.ts";
import { useFields, useProject } from "../context.ts";
import { Block, Choice, Fact, FieldLine, Hint, Line, Values } from "./parts.tsx";

const MATE_WORDS: Record<Mate["kind"], string> = { mate: "against", plane_align: "level with", axis_align: "on" };

const MARKER_WORDS = new Map([
  ["mid_x", "X centre"],
  ["mid_y", "Y centre"],
  ["parting", "parting level"],
]);

const markerName = (marker: string): string => MARKER_WORDS.get(marker) ?? marker;

function Reference({ id }: { id: string }) {
  const project = useProject();
  const object = project.state.assembly.object(id);
  if (!object) return id === "mould" ? "the mould" : "a deleted part";
  return (
    <button type="button" className="w-fit text-left text-accent hover:underline" onClick={() => select(project, [id])}>
      {object.name}
    </button>
  );
}

function Mates({ part }: { part: Part }) {
  const { assembly } = useFields("assembly");
  const fields = assembly.fields(part.id);
  // The mates that people change come before those that only centre a plate.
  const mates = Object.entries(part.mates).sort(
    ([, a], [, b]) => Number(a.marker.startsWith("mid_")) - Number(b.marker.startsWith("mid_")),
  );
  const freedoms = assembly.placement(part.id)?.freedoms;
  const free =
    freedoms &&
    [
      freedoms.slide.length > 0 && `slide in ${freedoms.slide.length} of 3 directions`,
      freedoms.turn.length > 0 && (freedoms.turn.length === 1 ? "turn about its axis" : "turn"),
    ].filter(Boolean);
  return (
    <Block title="Mates">
      {mates.map(([id, { kind, marker, target, targetMarker }]) => (
        <div key={id} className="grid gap-1">
          <p className="first-letter:uppercase">
            {markerName(marker)} {MATE_WORDS[kind]} the {markerName(targetMarker)} of <Reference id={target} />
          </p>
          {fields.map((field) => field.mate === id && <FieldLine key={field.path} object={part.id} field={field} />)}
        </div>
      ))}
      {free && <Hint>{free.length === 0 ? "Fully located." : `Free to ${free.join(" and ")}.`}</Hint>}
    </Block>
  );
}

/** `id` is the part's own, or that of one instance in its pattern. */
export function PartPanel({ part, id }: { part: Part; id: string }) {
  const { doc, catalog } = useProject();
  const { assembly, built } = useFields("assembly", "built");
  const item = catalog.items.find((candidate) => candidate.id === part.item);
  const copies = assembly.instances.filter(({ object }) => object.id === part.id);
  const instance = copies.find((copy) => copy.id === id) ?? copies.at(0);
  const solid = built?.build.parts.find((each) => each.id === instance?.id);
  return (
    <>
      <Block>
        {item && item.sizes.length > 0 && (
          <Choice
            label="Size"
            value={part.size ?? item.sizes[0].name}
            options={item.sizes.map(({ name }) => name)}
            onChange={(size) => setField(doc, part.id, "size", size)}
          />
        )}
        <Values of={part.id} />
        <Choice
          label="Material"
          value={part.material ?? item?.material ?? ""}
          options={catalog.metals.map(({ name }) => name)}
          onChange={(name) => setField(doc, part.id, "material", name)}
        />
        {part.pattern && (
          <Line label={`${copies.length} alike, on`}>
            <span className="px-2">
              <Reference id={part.pattern} />
            </span>
          </Line>
        )}
      </Block>
      {instance && (
        <Block title="As built">
          <Fact label="Order size">{instance.code}</Fact>
          <Fact label="Position">{instance.frame.origin.map((mm) => formatNumber(mm, 2)).join(", ")}</Fact>
          {solid && <Fact label="Volume">{formatNumber(solid.volume / 1000, 2)} cm³</Fact>}
        </Block>
      )}
      <Mates part={part} />
    </>
  );
}
