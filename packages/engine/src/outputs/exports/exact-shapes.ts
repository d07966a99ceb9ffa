import { THINNER } from "@toolroom/brep/pieces";
import type { Model, ModelShape } from "@toolroom/formats";
import {
  type BuiltPart,
  type BuiltProduct,
  colourFor,
  defineRules,
  FACE_COLOURS,
  type Facts,
  type Finding,
  formatNumber,
  framesOf,
  memberOf,
  memberTag,
  roleOf,
} from "@toolroom/model";
import type { Drawn } from "../drawings/drawing-set.ts";
import type { ExactSteel } from "../exact/index.ts";
import { faceUses } from "./face-uses.ts";

type Why = Facts<never, { what: string; why: string }>;

const inexact = defineRules("warning", "faceted", {
  body: ({ what, why }: Why) =>
    `${what} is faceted in STEP: ${why}. CAD and CAM will find flat faces in place of its curved ones.`,
  "left-out": ({ what, why }: Why) => `${what} is left out of the STEP file: ${why}.`,
  "thinner-bore": ({ what, bores }: Facts<never, { what: string; bores: string }>) =>
    `${what} has a bore of ${bores} mm that is ${THINNER} mm thinner in STEP, where it would not be valid across an equal one. Drill it to its drawing.`,
});

export const PRODUCT_NAME = "Product with shrinkage";
const PARTING = "Parting surface";
const NO_MESH = { positions: new Float32Array(), indices: new Uint32Array() };

/** The shapes of one STEP file, with a note of each that is not exact. */
export class ExactShapes {
  readonly faceted: { name: string; why: string }[] = [];
  readonly findings: Finding[] = [];

  constructor(
    private readonly mould: Drawn,
    private readonly steel: ExactSteel,
  ) {}

  /** Has their solids made side by side. The inserts take longest, so they start first. */
  async prepare(parts: BuiltPart[], onStage?: (name: string) => void): Promise<void> {
    const isInsert = (part: BuiltPart) => Number(roleOf(part) === "insert");
    let made = 0;
    const tell = () => onStage?.(`Making exact solids: ${made++} of ${parts.length} done`);
    tell();
    await Promise.all(
      parts.toSorted((a, b) => isInsert(b) - isInsert(a)).map((part) => this.steel.of(part).then(tell)),
    );
  }

  async ofCopies(copies: BuiltPart[], meshed: ModelShape): Promise<ModelShape> {
    const [first] = copies;
    const result = await this.steel.of(first);
    if ("faceted" in result) return this.noted(meshed, copies, result.faceted);
    const { exact, thinned } = result;
    const bores = thinned?.map((mm) => `Ø${formatNumber(mm)}`).join(" or ");
    if (bores) this.findings.push(inexact("thinner-bore", copies, {}, { what: meshed.name, bores }));
    if (!this.mould.build.parts.some(({ id }) => id === first.id)) return { ...meshed, exact };
    const uses = await faceUses(this.mould)(first, exact);
    return { ...meshed, exact, faceColours: uses.map((use) => use && FACE_COLOURS[use]) };
  }

  /** In one group, so that they are hidden together. Each impression has a copy of both. */
  async productAndParting(): Promise<Model[]> {
    const children = (await Promise.all(this.mould.build.products.map((each) => this.withParting(each)))).flat();
    return children.length > 0 ? [{ name: "Product and parting", children }] : [];
  }

  private async withParting(product: BuiltProduct): Promise<Model[]> {
    const { build, meshOf } = this.mould;
    const [solid, sheet] = await Promise.all([this.steel.product(product.id), this.steel.parting(product.id)]);
    const tag = memberTag(memberOf(product.id));
    const meshed = { name: PRODUCT_NAME + tag, colour: colourFor("product", undefined), mesh: meshOf(product.mesh) };
    const owners = [{ id: product.id, name: meshed.name }];
    const shapes = ["exact" in solid ? { ...meshed, ...solid } : this.noted(meshed, owners, solid.faceted)];
    if ("exact" in sheet) shapes.push({ name: PARTING + tag, colour: FACE_COLOURS.parting, mesh: NO_MESH, ...sheet });
    else this.findings.push(inexact("left-out", owners, {}, { what: "The parting surface", why: sheet.faceted }));
    const frames = framesOf(build, product);
    return shapes.flatMap((shape) => frames.map((frame) => ({ name: shape.name, shape, frame })));
  }

  private noted(meshed: ModelShape, parts: { id: string; name: string }[], why: string): ModelShape {
    this.faceted.push({ name: meshed.name, why });
    this.findings.push(inexact("body", parts, {}, { what: meshed.name, why }));
    return meshed;
  }
}
