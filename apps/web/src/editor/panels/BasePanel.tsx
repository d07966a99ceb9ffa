import { type BaseFamily, formatNumber, ID, objectsOf, TEAM_SUPPLIER } from "@toolroom/model";
import { removeFromLibrary, saveBase } from "../../project/library.ts";
import { chooseBase } from "../../project/redesign.ts";
import { useLengths } from "../../ui/lengths.ts";
import { TextInput } from "../../ui/TextInput.tsx";
import { useEditor } from "../context.ts";
import { FeatureDiagram } from "../diagrams/FeatureDiagram.tsx";
import { StackValues } from "./FeaturePanel.tsx";
import { Block, Choice, Entry, Fact, Fold, Hint, Reference, Values } from "./parts.tsx";

function Library({ family }: { family: BaseFamily | undefined }) {
  const { project, library } = useEditor("library");
  return (
    <Fold title="Your library" count={library.bases.length}>
      {library.bases.map(({ type, name }) => (
        <Entry
          key={type}
          name={`${name} from the library`}
          onRemove={() => removeFromLibrary(project, "base", type, name)}
        >
          {name}
        </Entry>
      ))}
      <TextInput
        aria-label="Save this base as"
        placeholder="Save this base as…"
        className="control"
        value=""
        onCommit={(name) => saveBase(project, name, family?.plates ?? [])}
      />
      <Hint>
        With your edits, and the parts that you added to its plates. Your other moulds find it under the supplier "
        {TEAM_SUPPLIER}".
      </Hint>
    </Fold>
  );
}

/** Supplier, then configuration, then size. Each step keeps as much of the old choice as it can. */
function Chooser({ families, family, size }: { families: BaseFamily[]; family: BaseFamily; size: string | undefined }) {
  const { project, assembly } = useEditor("assembly");
  const choose = (next: BaseFamily | undefined, wanted = size) => {
    if (!next) return undefined;
    // With no product to fit, the nearest size that is no smaller stands in for one that the new catalogue lacks.
    const fits = ({ values }: BaseFamily["sizes"][number]) =>
      ["width", "length"].every((key) => values[key] >= (assembly.value(ID.base, key) ?? 0) - 5);
    const isKept = next.sizes.some(({ name }) => name === wanted);
    return chooseBase(
      project,
      `${next.supplier}/${next.type}`,
      isKept ? wanted : assembly.object("product") ? undefined : next.sizes.find(fits)?.name,
    );
  };
  const ofSupplier = (supplier: string) => families.filter((each) => each.supplier === supplier);
  const sizes = family.sizes.map(({ name, values }): [string, string] => [
    name,
    `${name}: ${values.width} × ${values.length}`,
  ]);
  const current = objectsOf(assembly.design, "feature").find(({ id }) => id === ID.base)?.choices.size;
  return (
    <>
      <Choice
        label="Supplier"
        value={family.supplier}
        options={[...new Set(families.map(({ supplier }) => supplier))]}
        onChange={(supplier) =>
          choose(
            ofSupplier(supplier).find(({ type }) => type === family.type) ??
              ofSupplier(supplier).find(({ type }) => type === "two-plate") ??
              ofSupplier(supplier)[0],
          )
        }
      />
      <Choice
        label="Type"
        value={family.type}
        options={ofSupplier(family.supplier).map(({ type, name }) => [type, name])}
        onChange={(type) => choose(ofSupplier(family.supplier).find((each) => each.type === type))}
      />
      <Choice
        label="Size"
        value={size ?? ""}
        options={[["", size ? "Automatic" : `${current} (automatic)`], ...sizes]}
        onChange={(name) => chooseBase(project, `${family.supplier}/${family.type}`, name || undefined)}
      />
    </>
  );
}

export function BasePanel() {
  const lengths = useLengths();
  const { project, assembly, built, library } = useEditor("assembly", "built", "library");
  const base = assembly.object(ID.base);
  if (base?.type !== "feature") return null;
  const { supplier, type, size } = base.choices;
  const families = [...project.catalog.bases, ...library.bases];
  const family = families.find((each) => each.supplier === supplier && each.type === type);
  // A base that has left the library is still this project's, and others can be chosen in its place.
  const shown = family ?? { supplier, type, name: type, plates: [], objects: [], sizes: [] };
  const patterns = objectsOf(assembly.design, "feature").filter(
    ({ parent, kind }) => parent === ID.base && kind !== "stack",
  );
  const height = assembly.value(ID.plateStack, "height");
  const mass = (built?.build.bom ?? []).reduce((sum, line) => sum + line.quantity * line.mass, 0);
  return (
    <>
      <Block>
        <Chooser
          families={family ? families : [...families, shown]}
          family={shown}
          size={base.edited.includes("choices.size") ? size : undefined}
        />
      </Block>
      <Block title="Plate stack">
        <FeatureDiagram id={ID.plateStack} />
        <StackValues id={ID.plateStack} />
        {height !== undefined && <Fact label="Mould height">{lengths.text(height)}</Fact>}
        <Fact label="Mould mass">
          {formatNumber(lengths.mass(mass), 1)} {lengths.massUnit}
        </Fact>
      </Block>
      <Fold title="Plan" open>
        <FeatureDiagram id={ID.base} />
        <Values of={ID.base} />
      </Fold>
      <Fold title="Patterns" count={patterns.length}>
        {patterns.map(({ id }) => (
          <Reference key={id} id={id} />
        ))}
      </Fold>
      {project.role === "owner" && <Library family={family} />}
    </>
  );
}
