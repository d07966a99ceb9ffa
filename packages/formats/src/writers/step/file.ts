import type { ExactSolid } from "@toolroom/brep";
import { loadKernel } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { channelsOf, frameOfNode, type Model, type ModelShape, once } from "../model.ts";
import { addFaceted } from "./faceted.ts";
import { list, literal, Records, real } from "./records.ts";

/** mm within which a reader is to take two points as one. */
const UNCERTAINTY = 1e-4;
const FACETED = "Faceted: flat faces stand in for its curved ones";

interface Product {
  definition: string;
  representation: string;
  origin: string;
}

function addExact(records: Records, { entities, solids }: ExactSolid, name: string): string[] {
  const before = records.lines.length;
  const references = entities.map((entity, i) => {
    const moved = entity.replace(/#(\d+)/g, (_, number) => `#${before + Number(number)}`);
    return records.add(solids.includes(i) ? moved.replace("''", () => name) : moved);
  });
  return solids.map((i) => references[i]);
}

function addContext(records: Records): string {
  const [length, ...angles] = [
    "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
    "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
    "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
  ].map((unit) => records.add(unit));
  const uncertainty = records.add(
    `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(UNCERTAINTY)}),${length},'distance_accuracy_value','')`,
  );
  return records.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT(${list([length, ...angles])})REPRESENTATION_CONTEXT('','3D'))`,
  );
}

/** A colour as a style: each of these records holds the one before it. */
const addStyle = (records: Records, colour: string): string =>
  [
    "FILL_AREA_STYLE_COLOUR('',@)",
    "FILL_AREA_STYLE('',(@))",
    "SURFACE_STYLE_FILL_AREA(@)",
    "SURFACE_SIDE_STYLE('',(@))",
    "SURFACE_STYLE_USAGE(.BOTH.,@)",
    "PRESENTATION_STYLE_ASSIGNMENT((@))",
  ].reduce(
    (inner, record) => records.add(record.replace("@", inner)),
    records.add(`COLOUR_RGB('',${channelsOf(colour).map(real).join()})`),
  );

/** AP214. A part alone is one product, in its own coordinates; a tree is an assembly. */
export async function writeStep(model: Model, about: string): Promise<Uint8Array> {
  await loadKernel();
  const records = new Records();
  const add = (record: string) => records.add(record);
  const application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const discipline = add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const styleOf = once((colour: string) => addStyle(records, colour));

  function product(name: string, description: string, kind: string, items: string[], context: string): Product {
    const origin = records.placement(IDENTITY);
    const made = add(`PRODUCT(${name},${name},${literal(description)},(${discipline}))`);
    add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${made}))`);
    const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${made})`);
    const definition = add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
    const representation = add(`${kind}(${name},${list([origin, ...items])},${context})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation})`);
    return { definition, representation, origin };
  }

  const partOf = once(({ name: plain, colour, mesh, exact }: ModelShape): Product => {
    const name = literal(exact ? plain : `${plain} (faceted)`);
    const solids = exact ? addExact(records, exact, name) : addFaceted(records, mesh, name);
    const context = addContext(records);
    const styled = solids.map((solid) => add(`STYLED_ITEM('color',(${styleOf(colour)}),${solid})`));
    add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',${list(styled)},${context})`);
    const kind = `${exact ? "ADVANCED" : "FACETED"}_BREP_SHAPE_REPRESENTATION`;
    return product(name, exact ? "" : FACETED, kind, solids, context);
  });

  function productOf(node: Model): Product {
    if ("shape" in node) return partOf(node.shape);
    const places = node.children.map((child) => records.placement(frameOfNode(child)));
    const whole = product(literal(node.name), "", "SHAPE_REPRESENTATION", places, addContext(records));
    for (const [i, child] of node.children.entries()) {
      const part = productOf(child);
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${part.origin},${places[i]})`);
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${part.representation},${whole.representation})` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      const name = literal("shape" in child && !child.shape.exact ? `${child.name} (faceted)` : child.name);
      const use = add(
        `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${records.lines.length}',${name},'',${whole.definition},${part.definition},$)`,
      );
      add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`);
    }
    return whole;
  }

  productOf(model);
  return new TextEncoder().encode(`ISO-10303-21;
HEADER;
FILE_DESCRIPTION((${literal(about)}),'2;1');
FILE_NAME(${literal(model.name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Toolroom','Toolroom','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
${records.lines.join("\n")}
ENDSEC;
END-ISO-10303-21;
`);
}
