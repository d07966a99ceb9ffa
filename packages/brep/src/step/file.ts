import { IDENTITY } from "@toolroom/model";
import type { StoredShape } from "../stored.ts";
import { DECIMALS, list, literal, Records, real } from "./records.ts";

/** A solid with true surfaces, or a sheet of them, as the STEP entities that describe it. */
export interface BodyRecords {
  /** They refer to one another by their places here, from #1. */
  entities: string[];
  /** Which of them are the solids or sheets: a part may be in pieces. */
  solids: number[];
}

export interface ExactSolid extends BodyRecords {
  /** mm³. A sheet has none. */
  volume: number;
  /** The same, for what asks about its faces and edges. */
  shape: StoredShape;
}

export interface StepBody {
  body: string;
  faces: string[];
}

export interface StepProduct {
  definition: string;
  representation: string;
  /** That of its coordinates. */
  context: string;
  origin: string;
}

/** mm within which a reader is to take two points as one. */
const UNCERTAINTY = 1e-4;
/** The first edition's, which every reader of AP242 takes. */
const SCHEMA = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }";
const TOPOLOGY = /^\w*(VERTEX|EDGE|LOOP|BOUND|_FACE|SHELL|BREP)(_\w+)?\(/;

/** An AP242 file in millimetres. */
export class StepFile extends Records {
  private readonly application = this.add("APPLICATION_CONTEXT('managed model based 3d engineering')");

  constructor() {
    super();
    const protocol = "'international standard','ap242_managed_model_based_3d_engineering',2014";
    this.add(`APPLICATION_PROTOCOL_DEFINITION(${protocol},${this.application})`);
  }

  /** `name` is a literal. Gives its bodies, with their faces in the order of its shape's, and the representation that suits them. */
  exact({ entities, solids }: BodyRecords, name: string): { bodies: StepBody[]; kind: string } {
    const [references, faces]: string[][] = [[], []];
    const add = (i: number): string => {
      if (references[i]) return references[i];
      const record = entities[i].replace(/#(\d+)/g, (_, place) => add(place - 1));
      if (!TOPOLOGY.test(record)) references[i] = this.share(record);
      else references[i] = this.add(solids.includes(i) ? record.replace("''", () => name) : record);
      if (record.startsWith("ADVANCED_FACE")) faces.push(references[i]);
      return references[i];
    };
    const isSheet = entities[solids[0]].startsWith("SHELL_BASED");
    const kind = `${isSheet ? "MANIFOLD_SURFACE" : "ADVANCED_BREP"}_SHAPE_REPRESENTATION`;
    return { bodies: solids.map((i) => ({ body: add(i), faces: faces.splice(0) })), kind };
  }

  /** A part or an assembly. `name` is a literal, and `kind` the representation that holds the `items`. */
  product(name: string, kind: string, items: string[], description = ""): StepProduct {
    const [origin, context] = [this.placement(IDENTITY), this.context()];
    const discipline = this.share(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
    const stage = this.share(`PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`);
    const made = this.add(`PRODUCT(${name},${name},${literal(description)},(${discipline}))`);
    this.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${made}))`);
    const formation = this.add(`PRODUCT_DEFINITION_FORMATION('','',${made})`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
    const representation = this.add(`${kind}(${name},${list([origin, ...items])},${context})`);
    const shape = this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${shape},${representation})`);
    return { definition, representation, context, origin };
  }

  text(name = "", about = ""): string {
    return `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((${literal(about)}),'2;1');
FILE_NAME(${literal(name)},'${new Date().toISOString().slice(0, 19)}',(''),(''),'Toolroom','Toolroom','');
FILE_SCHEMA(('${SCHEMA}'));
ENDSEC;
DATA;
${this.lines.join("\n")}
ENDSEC;
END-ISO-10303-21;
`;
  }

  /** A placement leads from one context to another, so each product has its own. */
  private context(): string {
    const units = [
      "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
      "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
      "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
    ].map((unit) => this.share(unit));
    const measure = `LENGTH_MEASURE(${real(UNCERTAINTY, DECIMALS.length)})`;
    const uncertainty = this.share(
      `UNCERTAINTY_MEASURE_WITH_UNIT(${measure},${units[0]},'distance_accuracy_value','')`,
    );
    return this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))` +
        `GLOBAL_UNIT_ASSIGNED_CONTEXT(${list(units)})REPRESENTATION_CONTEXT('','3D'))`,
    );
  }
}
