import { FORM_KINDS, hasGeometry } from "@toolroom/assembly";
import { setField, setItem } from "@toolroom/document";
import { type CatalogItem, itemSchema, objectsOf, type Part } from "@toolroom/model";
import { Library } from "lucide-react";
import { latestItems } from "../../project/library.ts";
import { addForm } from "../../project/structure.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useCanEdit, useEditor, useFields, useProject } from "../context.ts";
import { openLibrary } from "../library/opening.ts";
import { Material } from "./Material.tsx";
import { Mates } from "./Mates.tsx";
import { PatternChoice } from "./PatternChoice.tsx";
import { Pockets } from "./Pockets.tsx";
import { AddChoice, Block, Choice, Fact, Fold, Hint, ObjectEntry, Values } from "./parts.tsx";

function FormFeatures({ part, isSolid }: { part: Part; isSolid: boolean }) {
  const { project, assembly } = useEditor("assembly");
  const features = objectsOf(assembly.design, "form").filter(({ parent }) => parent === part.id);
  const items = (adds: boolean) =>
    [...FORM_KINDS]
      .filter(([, kind]) => Boolean(kind.adds) === adds)
      .map(([kind, { label }]) => ({ label, run: () => addForm(project, part.id, kind) }));
  return (
    <Fold title="Form features" count={features.length} open>
      {features.map((feature) => (
        <ObjectEntry key={feature.id} of={feature} />
      ))}
      {/* There is nothing to cut until the part has a block or a boss. */}
      <AddChoice groups={isSolid ? [items(true), items(false)] : [items(true)]}>Add a form feature</AddChoice>
    </Fold>
  );
}

/** The way to a part's types and alterations, to another item, and to a newer version of its own. */
function Origin({ part, item, isBlank }: { part: Part; item: CatalogItem | undefined; isBlank: boolean }) {
  const project = useProject();
  useFields("library");
  const latest = latestItems(project).find(({ id }) => id === part.item);
  const isBehind =
    item && latest && JSON.stringify(itemSchema.parse(latest)) !== JSON.stringify(itemSchema.parse(item));
  if (!useCanEdit() || item?.forms || (item?.real.length === 0 && !isBlank)) return null;
  return (
    <>
      <Button icon={Library} onClick={() => openLibrary(part)}>
        {isBlank ? "Make it a standard part" : "Edit or swap in the library"}
      </Button>
      {isBehind && (
        <>
          <Hint>
            This mould keeps version {item.version} of {item.name}, which has since been changed
            {latest.version === item.version ? "" : ` to version ${latest.version}`}.
          </Hint>
          <Button onClick={() => setItem(project.doc, latest)}>Upgrade all its parts</Button>
        </>
      )}
    </>
  );
}

/** `id` is the part's own, or that of one instance in its pattern. */
export function PartPanel({ part, id }: { part: Part; id: string }) {
  const lengths = useLengths();
  const { doc, assembly, built } = useEditor("assembly", "built");
  const item = assembly.item(part.item);
  const copies = assembly.instances.filter(({ object }) => object.id === part.id);
  const instance = copies.find((copy) => copy.id === id) ?? copies.at(0);
  const solid = built?.build.parts.find((each) => each.id === instance?.id);
  const listed = built?.build.bom.find(({ parts }) => instance && parts.includes(instance.id));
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
        {!item?.fills && (
          <Material key={part.id} part={part.id} name={instance?.material ?? part.material ?? item?.material ?? ""} />
        )}
        <PatternChoice of={part} />
        <Origin part={part} item={item} isBlank={instance !== undefined && !hasGeometry(instance.shape)} />
      </Block>
      {instance && (
        <Block title="As built">
          {instance.half
            ? listed && <Fact label="Overall size">{listed.code}</Fact>
            : instance.code && <Fact label="Order code">{instance.code}</Fact>}
          {listed?.hardness && <Fact label="Hardness">{listed.hardness}</Fact>}
          {listed?.treatment && <Fact label="Treatment">{listed.treatment}</Fact>}
          {instance.particulars.tolerances.length > 0 && (
            <Fact label="Tolerances">{instance.particulars.tolerances.join("; ")}</Fact>
          )}
          {Object.entries(instance.attributes).map(([name, text]) => (
            <Fact key={name} label={name}>
              {text}
            </Fact>
          ))}
          <Fact label="Position">
            {instance.frame.origin.map((mm) => lengths.figure(mm, 2)).join(", ")}
            {lengths.unit === "in" && " in"}
          </Fact>
          {solid && <Fact label="Volume">{lengths.volume(solid.volume)}</Fact>}
        </Block>
      )}
      <FormFeatures part={part} isSolid={!instance || hasGeometry(instance.shape)} />
      <Mates part={part} />
      {instance && <Pockets part={part} instance={instance} />}
    </>
  );
}
