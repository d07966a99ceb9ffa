import { asOneStep, resetField, setField, setPlastic } from "@toolroom/document";
import { formatNumber, PRODUCT_ID, productOf, type Vec3 } from "@toolroom/model";
import { useCanEdit, useFields, useProject } from "../context.ts";
import { ProductChooser } from "../ProductChooser.tsx";
import { DesignButton } from "./DesignButton.tsx";
import { Block, Choice, Fact, Hint, Value } from "./parts.tsx";

const UNIT_NAMES: [string, string][] = [
  ["mm", "millimetres"],
  ["cm", "centimetres"],
  ["m", "metres"],
  ["in", "inches"],
];

const sizeText = (size: Vec3): string => size.map((mm) => formatNumber(mm, 1)).join(" × ");

export function ProductPanel() {
  const { doc, catalog } = useProject();
  const canEdit = useCanEdit();
  const { assembly, built } = useFields("assembly", "built");
  const product = productOf(assembly.design);
  const measured = built?.build.product;
  if (!product)
    return (
      <Block>
        <Hint>A mould starts from its product. Drop a STEP or STL file on the view, then pick a plastic here.</Hint>
      </Block>
    );

  const chooseBody = (body: string) =>
    asOneStep(doc, () => {
      setField(doc, PRODUCT_ID, "body", Number(body));
      // The pull was chosen for another shape.
      resetField(doc, PRODUCT_ID, "pull");
    });
  return (
    <>
      <Block>
        <Choice
          label="Plastic"
          value={product.plastic}
          options={catalog.plastics.map(({ name }) => name)}
          onChange={(name) => setPlastic(doc, catalog, name)}
        />
        <Value of={PRODUCT_ID} name="shrinkage" />
      </Block>
      <DesignButton />
      <Block title="File">
        <Fact label="Name">{product.fileName}</Fact>
        {(product.unit || measured?.unit === "none") && (
          <Choice
            label="Unit"
            value={product.unit ?? "mm"}
            options={UNIT_NAMES}
            onChange={(unit) => setField(doc, PRODUCT_ID, "unit", unit)}
          />
        )}
        {measured && measured.bodies.length > 1 && (
          <Choice
            label="Body"
            value={String(product.body ?? measured.body)}
            options={measured.bodies.map(({ name, size }, i) => [
              String(i + 1),
              `${i + 1}: ${name}, ${sizeText(size)}`,
            ])}
            onChange={chooseBody}
          />
        )}
        {measured && (
          <>
            <Fact label="Size">{sizeText(measured.size)} mm</Fact>
            <Fact label="Volume">{formatNumber(measured.volume / 1000, 2)} cm³</Fact>
            <Fact label="Mass">{formatNumber(measured.mass, 1)} g</Fact>
            {measured.repairs.length > 0 && <Fact label="Repairs">{measured.repairs.join(" ")}</Fact>}
          </>
        )}
        {canEdit && <ProductChooser>Replace the file</ProductChooser>}
      </Block>
    </>
  );
}
