import { list, literal, real, StepFile, type StepProduct } from "@toolroom/brep";
import { loadKernel } from "@toolroom/geometry";
import { channelsOf, frameOfNode, type Model, type ModelShape, once } from "../model.ts";
import { addFaceted } from "./faceted.ts";

const FACETED = "Faceted: flat faces stand in for its curved ones";
/** Enough to tell 256 levels apart. */
const COLOUR_DECIMALS = 4;

/** A colour as a style: each of these records holds the one before it. */
const styleOf = (file: StepFile, colour: string): string =>
  [
    "FILL_AREA_STYLE_COLOUR('',@)",
    "FILL_AREA_STYLE('',(@))",
    "SURFACE_STYLE_FILL_AREA(@)",
    "SURFACE_SIDE_STYLE('',(@))",
    "SURFACE_STYLE_USAGE(.BOTH.,@)",
    "PRESENTATION_STYLE_ASSIGNMENT((@))",
  ].reduce(
    (inner, record) => file.share(record.replace("@", inner)),
    file.share(`COLOUR_RGB('',${channelsOf(colour).map((share) => real(share, COLOUR_DECIMALS))})`),
  );

const labelOf = (name: string, { exact }: ModelShape): string => literal(exact ? name : `${name} (faceted)`);

function addPart(file: StepFile, shape: ModelShape): StepProduct {
  const { colour, mesh, exact, faceColours = [] } = shape;
  const name = labelOf(shape.name, shape);
  const { bodies, kind } = exact
    ? file.exact(exact, name)
    : {
        bodies: addFaceted(file, mesh, name).map((body) => ({ body, faces: [] })),
        kind: "FACETED_BREP_SHAPE_REPRESENTATION",
      };
  const part = file.product(
    name,
    kind,
    bodies.map(({ body }) => body),
    exact ? "" : FACETED,
  );
  let nth = 0;
  const styled = bodies.flatMap(({ body, faces }) => {
    const whole = file.add(`STYLED_ITEM('',(${styleOf(file, colour)}),${body})`);
    const painted = faces.flatMap((face) => {
      const own = faceColours[nth++];
      return own ? file.add(`OVER_RIDING_STYLED_ITEM('',(${styleOf(file, own)}),${face},${whole})`) : [];
    });
    return [whole, ...painted];
  });
  file.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(styled)},${part.context})`);
  return part;
}

/** A part alone is one product, in its own coordinates; a tree is an assembly. */
export async function writeStep(model: Model, about: string): Promise<Uint8Array> {
  await loadKernel();
  const file = new StepFile();
  const add = (record: string) => file.add(record);
  const partOf = once((shape: ModelShape) => addPart(file, shape));

  function productOf(node: Model): StepProduct {
    if ("shape" in node) return partOf(node.shape);
    const places = node.children.map((child) => file.placement(frameOfNode(child)));
    const whole = file.product(literal(node.name), "SHAPE_REPRESENTATION", places);
    for (const [i, child] of node.children.entries()) {
      const part = productOf(child);
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${part.origin},${places[i]})`);
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${part.representation},${whole.representation})` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      const name = "shape" in child ? labelOf(child.name, child.shape) : literal(child.name);
      const use = add(
        `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${file.lines.length}',${name},'',${whole.definition},${part.definition},$)`,
      );
      add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`);
    }
    return whole;
  }

  productOf(model);
  return new TextEncoder().encode(file.text(model.name, about));
}
