import type { Assembly, Field } from "@toolroom/assembly";
import { type BuildFolder, buildFolder } from "@toolroom/engine";
import {
  type BuiltPart,
  framesOf,
  isProductId,
  mainProduct,
  meshIn,
  objectIdOf,
  productInstanceId,
  type ReviewLine,
  type ReviewScene,
  reviewSceneSchema,
} from "@toolroom/model";
import type { Grant } from "../access/access.ts";
import { showsPart, versionFor } from "../access/scope.ts";
import type { Services } from "../services.ts";
import { sha256 } from "../storage/ids.ts";
import type { Link } from "../storage/links.ts";
import type { Subject } from "./subjects.ts";

/** What a caller reviews when asking for that version, or for none. */
export const subjectFor = async (given: Services & Grant, asked?: string): Promise<Subject> =>
  given.subjects.of(given.project.id, await versionFor(given.db, given, asked));

/** The solids that a link shows: the steel, and unless it is limited to some parts, the products and their feed. */
export function partsFor({ build, assembly }: Subject, link: Link | undefined): BuiltPart[] {
  const { parts, products, channels } = build;
  const steel = parts.filter(({ id }) => showsPart(link, id));
  if (products.length === 0 || link?.parts) return steel;
  const impressions = products.flatMap((product) => {
    const { id, mesh, volume, measurements } = product;
    const shape = { object: id, name: "Product", category: "product", mesh, volume, box: measurements.box };
    return framesOf(build, product).map((frame, i) => ({ ...shape, id: productInstanceId(i, id), frame }));
  });
  return [...steel, ...impressions, ...channels.filter(({ object }) => sideOf(assembly, object) === "melt")];
}

/** Those of them that any route may give as files. A customer watches the mould open, but has only the product. */
export const filedPartsFor = (subject: Subject, link: Link | undefined): BuiltPart[] =>
  partsFor(subject, link).filter(({ object }) => link?.role !== "approve" || isProductId(object));

/** Counted over the link's own parts. A customer has none. */
export function linesFor({ build }: Subject, link: Link | undefined): ReviewLine[] {
  if (link?.role === "approve") return [];
  return build.bom.flatMap((line) => {
    const parts = line.parts.filter((id) => showsPart(link, id));
    return parts.length > 0 ? { ...line, parts, quantity: parts.length } : [];
  });
}

/** The values of a part that have a number. */
export const valuesOf = (assembly: Assembly, part: string): (Field & { value: number })[] =>
  assembly
    .fields(objectIdOf(part))
    .flatMap((field) =>
      field.path.startsWith("params.") && typeof field.result === "number" ? { ...field, value: field.result } : [],
    );

function sideOf(assembly: Assembly, id: string): string | undefined {
  const item = assembly.itemOf(id);
  return item?.cutFrom ? "sub" : (item?.forms ?? item?.fills);
}

export function sceneFor(subject: Subject, link: Link | undefined): ReviewScene {
  const { assembly, build, version } = subject;
  const scene = reviewSceneSchema.parse({
    key: "",
    version: version && { ...version, at: version.at.toISOString() },
    parts: partsFor(subject, link).map((part) => ({
      ...part,
      side: sideOf(assembly, part.object),
      half: assembly.groupRole(part.object),
      values: link?.role === "review" ? valuesOf(assembly, part.id) : [],
    })),
    bom: linesFor(subject, link),
    ...(link?.role === "approve" && { lines: mainProduct(build)?.split?.lines, motion: build.motion }),
  });
  // From what is shown alone, so that it does not give away when anything else changes.
  return { ...scene, key: sha256(JSON.stringify(scene)).slice(0, 32) };
}

/** The rest of a build, empty. A field that is added to builds goes here too, and so stays out of a link's files. */
const WITHHELD = {
  products: [],
  impressions: [],
  channels: [],
  circuits: [],
  calculations: [],
  findings: [],
  overlaps: [],
  setups: [],
};

/** The files of what a link shows: each part's mesh, and its lines of the BOM. */
export function folderFor(subject: Subject, link: Link | undefined): BuildFolder {
  const bom = reviewSceneSchema.shape.bom.parse(linesFor(subject, link)).map((line) => ({ ...line, supplier: "" }));
  const build = { parts: filedPartsFor(subject, link), bom, ...WITHHELD };
  const { report, files } = buildFolder(build, (hash) => meshIn(subject.meshes, hash), []);
  // Its empty list of checks would read as a mould with no faults.
  return { report: { parts: "parts" in report && report.parts }, files };
}
