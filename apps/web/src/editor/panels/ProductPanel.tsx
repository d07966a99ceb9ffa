import { setField } from "@toolroom/document";
import {
  type BuiltProduct,
  formatNumber,
  isDescribed,
  PRODUCT_ID,
  type Product,
  productsOf,
  revisionOf,
  scale,
  TOLERANCE,
  UNITS,
  type Unit,
} from "@toolroom/model";
import { chooseUnit, setTolerance, takeAgain } from "../../project/product-file.ts";
import { Button } from "../../ui/Button.tsx";
import { useLengths } from "../../ui/lengths.ts";
import { useEditor } from "../context.ts";
import { ProductChooser } from "../ProductChooser.tsx";
import { ALL_UNITS, sizeText, UNIT_NAMES } from "../units.ts";
import { Bodies } from "./Bodies.tsx";
import { DesignButton } from "./DesignButton.tsx";
import { Family } from "./Family.tsx";
import { Job } from "./Job.tsx";
import { Mouldability } from "./Mouldability.tsx";
import { Grades, PlasticChoice } from "./Plastics.tsx";
import { PullChooser } from "./PullChooser.tsx";
import { Block, Choice, EditButton, Fact, Fold, Hint, Values } from "./parts.tsx";
import { RevisionReport } from "./RevisionReport.tsx";
import { ShapeButton } from "./ShapeButton.tsx";

const TOLERANCES = [0.002, 0.005, TOLERANCE.usual, 0.05, 0.1];
const BY_AXIS = ["shrinkage_x", "shrinkage_y", "shrinkage_z"];

function UnitQuestion({ product, measured }: { product: Product; measured: BuiltProduct }) {
  const { project, canEdit } = useEditor();
  if (product.unit || !measured.likelierUnits || !canEdit) return null;
  return (
    <Block title="Which unit is the file in?">
      <Hint>It names none, and in millimetres the product is too small or too thin to mould.</Hint>
      {[...measured.likelierUnits, "mm" as const].map((unit, i) => (
        <Button key={unit} look={i === 0 ? "primary" : "plain"} onClick={() => chooseUnit(project, product, unit)}>
          {UNIT_NAMES[unit]}: {sizeText(scale(measured.size, UNITS[unit]))} mm
        </Button>
      ))}
    </Block>
  );
}

function Measures({ measured: { size, volume, mass, analysis } }: { measured: BuiltProduct }) {
  const lengths = useLengths();
  return (
    <Block title="Before shrinkage">
      <Fact label="Size">{lengths.size(size)}</Fact>
      <Fact label="Volume">{lengths.volume(volume)}</Fact>
      <Fact label="Mass">{formatNumber(mass, mass < 10 ? 2 : 1)} g</Fact>
      {analysis && (
        <>
          <Fact label="Surface area">{lengths.area(analysis.area)}</Fact>
          <Fact label="Projected area">{lengths.area(analysis.projectedArea)}</Fact>
          <Fact label="Nominal wall">{lengths.text(analysis.nominalWall, 2)}</Fact>
        </>
      )}
    </Block>
  );
}

function File({ product, measured }: { product: Product; measured?: BuiltProduct }) {
  const { project, canEdit } = useEditor();
  const tolerance = product.tolerance ?? measured?.tolerance;
  return (
    <Block title="File">
      <Fact label="Name">{product.fileName}</Fact>
      {(measured ? measured.unit === "none" : product.unit) && (
        <Choice
          label="Unit"
          value={product.unit ?? "mm"}
          options={ALL_UNITS.map((unit) => [unit, UNIT_NAMES[unit]])}
          onChange={(unit) => chooseUnit(project, product, unit as Unit)}
        />
      )}
      {!isDescribed(product) && (measured ? measured.tolerance : tolerance) && (
        <Choice
          label="Meshed within"
          value={String(tolerance)}
          options={TOLERANCES.map((mm) => [String(mm), `${mm} mm`])}
          onChange={(mm) => setTolerance(project, product, Number(mm))}
        />
      )}
      {measured && <Fact label="Triangles">{measured.triangles.toLocaleString("en")}</Fact>}
      {measured && <Fact label="Repairs">{measured.repairs.join(" ") || "None"}</Fact>}
      {!isDescribed(product) && !product.bodies && (
        <EditButton
          title="Unites the file's overlapping shells, cuts its negative volumes and drops its crumbs, as for a new file."
          onClick={() => takeAgain(project, product)}
        >
          Read the file again
        </EditButton>
      )}
      {canEdit && <ProductChooser target={product.id}>Replace the file</ProductChooser>}
      {revisionOf(product)?.seat && (
        <EditButton
          title="It has the place of the file that it replaced. Centring it moves it under the pins and the gate."
          onClick={() => setField(project.doc, product.id, "revision.seat", null)}
        >
          Centre it in the inserts
        </EditButton>
      )}
    </Block>
  );
}

/** `id` is that of a product of the family. Without it, the first. */
export function ProductPanel({ id = PRODUCT_ID }: { id?: string }) {
  const { assembly, built } = useEditor("assembly", "built");
  const product = productsOf(assembly.design).find((each) => each.id === id);
  const measured = built?.build.products.find((each) => each.id === id);
  if (!product)
    return (
      <Block>
        <Hint>A mould starts from its product. Drop a STEP or STL file on the view.</Hint>
        <ShapeButton>Describe it from its drawing</ShapeButton>
      </Block>
    );
  return (
    <>
      {isDescribed(product) && (
        <Block>
          <ShapeButton>Open the shape program</ShapeButton>
        </Block>
      )}
      {measured && <UnitQuestion product={product} measured={measured} />}
      <RevisionReport product={product} />
      {measured && <Bodies product={product} measured={measured} />}
      <PlasticChoice product={product} />
      <Fold title="Shrinkage by axis" count={BY_AXIS.filter((name) => name in product.params).length}>
        <Values of={id} names={BY_AXIS} />
        <Hint>The mould's axes: Z is the pull, and Y the product's long side.</Hint>
      </Fold>
      {id !== PRODUCT_ID && <PullChooser id={id} />}
      <Family />
      <Grades />
      <Job />
      <DesignButton />
      <Mouldability id={id} />
      {measured && <Measures measured={measured} />}
      <File product={product} measured={measured} />
    </>
  );
}
