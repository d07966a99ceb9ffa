import { addMissingParameters, setShapeProduct } from "@toolroom/document";
import { formatNumber, isDescribed, productOf } from "@toolroom/model";
import { declaredParameters, namesProduct, type Program, readingsOf, type ShapePreview } from "@toolroom/surfaces/text";
import { Box3, Vector3 } from "three";
import { useStore } from "zustand";
import { useEditor, useFields, useProject } from "../editor/context.ts";
import { Block, EditButton, Fact, Hint, Line, Note, Value } from "../editor/panels/parts.tsx";
import { sizeText } from "../editor/units.ts";
import { refit } from "../project/redesign.ts";
import { Button } from "../ui/Button.tsx";
import type { ShapeSession } from "./session.ts";

/** Says so when the program and the project disagree on what the product is. */
function Role({ program }: { program: Program }) {
  const project = useProject();
  const product = productOf(useFields("assembly").assembly.design);
  if (isDescribed(product) === namesProduct(program)) return null;
  if (isDescribed(product))
    return <Note>The program names no product yet. End the definition with product and a solid.</Note>;
  return (
    <Block>
      <Hint>
        {product ? `The product is ${product.fileName}, so` : "The project has no product, and"} this program is not
        used.
      </Hint>
      <EditButton
        onClick={() =>
          refit(project, "product", "Changing the product", (doc) =>
            setShapeProduct(doc, project.catalog, `${program.definition.name}.shape`),
          )
        }
      >
        Make it the product
      </EditButton>
    </Block>
  );
}

function Parameters({ program }: { program: Program }) {
  const { doc, canEdit, assembly } = useEditor("assembly");
  const declared = declaredParameters(program);
  const rows = [...new Map(readingsOf(program).map((reading) => [reading.key, reading])).values()].flatMap(
    ({ key, name, scope }) => {
      const [found, fallback] = [assembly.names.lookUp({ name, scope }), declared.get(key)];
      if (found) return <Value key={key} of={found.id} name={found.key} label={key} />;
      if (fallback === undefined) return [];
      return (
        <Line key={key} label={key}>
          <Button
            disabled={!canEdit}
            title={`Make ${key} a parameter of the project`}
            onClick={() => addMissingParameters(doc, new Map([[key, fallback]]))}
          >
            Add: {formatNumber(fallback)}
          </Button>
        </Line>
      );
    },
  );
  return (
    <Block title="Parameters">
      {rows}
      <Hint>
        {rows.length > 0
          ? "The project's values win over those in the text."
          : "Write parameter length = 100, and the project can set it."}
      </Hint>
    </Block>
  );
}

function Measures({ solid: { mesh, area, volume, isProduct } }: { solid: NonNullable<ShapePreview["solid"]> }) {
  return (
    <Block title={isProduct ? "Product" : "Last solid"}>
      <Fact label="Size">{sizeText(new Box3().setFromArray(mesh.positions).getSize(new Vector3()).toArray())} mm</Fact>
      <Fact label="Surface area">{formatNumber(area / 100, 1)} cm²</Fact>
      <Fact label="Volume">{formatNumber(volume / 1000, 2)} cm³</Fact>
      <Fact label="Triangles">{(mesh.indices.length / 3).toLocaleString("en")}</Fact>
    </Block>
  );
}

function Surfaces({ preview: { faces }, session }: { preview: ShapePreview; session: ShapeSession }) {
  const lit = useStore(session.store, (state) => state.lit);
  const show = (name: string) => {
    const named = faces.flatMap((face, k) => (face.name === name ? k : []));
    session.reveal(named.map((k) => faces[k].span).sort((a, b) => a.from - b.from)[0]);
    session.store.setState({ lit: named });
  };
  return (
    <Block title="Surfaces">
      <div className="flex flex-wrap gap-x-1 font-mono text-xs">
        {[...new Set(faces.map(({ name }) => name))].sort().map((name) => (
          <Button
            key={name}
            look="quiet"
            className="h-6 max-w-full px-1.5! font-normal"
            aria-pressed={lit.some((k) => faces[k]?.name === name)}
            onClick={() => show(name)}
          >
            <span className="truncate">{name}</span>
          </Button>
        ))}
      </div>
    </Block>
  );
}

export function ShapeFacts({ session }: { session: ShapeSession }) {
  const program = useStore(session.store, (state) => state.program);
  const preview = useStore(session.store, (state) => state.preview);
  return (
    <aside aria-label="About the shape" className="min-h-0 overflow-y-auto border-l bg-panel">
      {program && <Role program={program} />}
      {program && <Parameters program={program} />}
      {preview?.solid && <Measures solid={preview.solid} />}
      {preview && preview.printed.length > 0 && (
        <Block title="Printed">
          <p className="font-mono text-xs whitespace-pre-line wrap-anywhere">
            {preview.printed.map(({ line, text }) => `Line ${line}: ${text}`).join("\n")}
          </p>
        </Block>
      )}
      {preview && preview.faces.length > 0 && <Surfaces preview={preview} session={session} />}
    </aside>
  );
}
