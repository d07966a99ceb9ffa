import type { Assembly } from "@toolroom/assembly";
import type { Drafts } from "@toolroom/brep";
import { readSurface } from "@toolroom/formats";
import { placeMesh } from "@toolroom/geometry";
import {
  compose,
  datumOf,
  defineRules,
  type Facts,
  type Feature,
  type Finding,
  type Frame,
  InputError,
  invert,
  type Mesh,
  type Named,
  type Product,
  type ProductFaces,
  translation,
  unlessRefused,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import {
  type AddedDraft,
  addDraft,
  type DraftRequest,
  editOf,
  featuresInForce,
  GUIDING_KINDS,
  type PartingSheet,
  partingLevel,
  pickedBy,
  pickedLevel,
} from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { Shape } from "./measuring.ts";
import type { Assets } from "./reading.ts";

/** What people's picks and files make of a product before it is split. */
export interface Overruled {
  /** With the draft that is added for the mould. */
  shape: Shape;
  added: AddedDraft[];
  /** mm by which the main level moves, before shrinkage. */
  level: number;
  /** Parting surfaces from files, in the product file's coordinates. */
  sheets: (PartingSheet & Named)[];
  /** Their places are in the coordinates of the placement. */
  findings: Finding[];
}

/** The product as it came, and how it stands. */
interface Standing {
  product: Product;
  shape: Shape;
  faces: ProductFaces;
  placement: Frame;
  /** Whether its level was put at its rim, which that of an older design was not. */
  atRim: boolean;
}

const DRAFTED = resultKind<Pick<Overruled, "shape" | "added" | "findings">>();
const SURFACE_FILES = resultKind<Mesh | InputError>();
const SHEETS = resultKind<PartingSheet & Named>();
const LEVELS = resultKind<number>();

const unreadable = defineRules("error", "asset", {
  surface: ({ name, why }: Facts<never, { why: string }>) => `${name} is left out. ${why}`,
});

function draftRequests(assembly: Assembly, product: ProductFaces): DraftRequest[] {
  const facesOf = ({ picks = {} }: Feature) =>
    Object.values(picks).flatMap((pick) => product.findFace(pick)?.number ?? []);
  const halvesOf = (feature: Feature, side = feature.choices.side) =>
    side === "cavity" || side === "core" ? facesOf(feature).map((face) => [face, side] as const) : [];
  const given = featuresInForce(assembly, "given_faces").flatMap((each) => halvesOf(each, each.choices.side ?? "core"));
  return featuresInForce(assembly, "added_draft").flatMap((feature) => {
    const { id, name, choices } = feature;
    const [faces, degrees] = [facesOf(feature), assembly.value(id, "angle")];
    if (faces.length === 0 || degrees === undefined) return [];
    const neutral = choices.neutral === "top" || choices.neutral === "bottom" ? choices.neutral : "parting";
    return { id, name, faces, degrees, neutral, halves: Object.fromEntries([...given, ...halvesOf(feature)]) };
  });
}

function drafted(cache: ResultCache, { shape, placement }: Standing, requests: DraftRequest[]) {
  if (requests.length === 0) return { shape, added: [], findings: [] };
  return cache.get(DRAFTED, keyOf(shape.key, placement, requests), () => {
    const [added, findings]: [AddedDraft[], Finding[]] = [[], []];
    let { mesh, faces } = shape;
    const done: unknown[] = [];
    const drafts: Drafts = { placement, rounds: [] };
    for (const request of requests) {
      const result = addDraft(mesh, faces, placement, request);
      if ("mesh" in result) {
        ({ mesh, faces } = result);
        added.push(result.added);
        drafts.rounds.push(result.walls);
        // A new name makes no new product.
        done.push({ ...request, id: "", name: "" });
      } else findings.push(result);
    }
    const key = keyOf(shape.key, placement, done);
    return { shape: added.length > 0 ? { ...shape, key, mesh, faces, drafts } : shape, added, findings };
  });
}

async function sheetOf(cache: ResultCache, { id, name, file }: Feature, product: Product, assets: Assets) {
  if (!file) return new InputError("It names no file.");
  const { asset, fileName } = file;
  const mesh = await cache
    .getAsync(SURFACE_FILES, keyOf(asset, fileName), async () => {
      const stored = await assets(asset);
      // Not kept, since the file may yet be uploaded.
      if (!stored) throw new InputError(`${fileName} is not stored with this project. Upload it again.`);
      return readSurface({ bytes: stored, fileName }).catch(refusal);
    })
    .catch(refusal);
  if (mesh instanceof InputError) return mesh;
  const toFile = compose(invert(datumOf(product)), file.datum);
  return cache.get(SHEETS, keyOf(asset, toFile, id, name), () => ({
    role: "file" as const,
    id,
    name,
    mesh: placeMesh(mesh, toFile),
  }));
}

function refusal(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** `assembly` is the design without its impression. */
export async function overrule(
  cache: ResultCache,
  assembly: Assembly,
  standing: Standing,
  assets: Assets,
): Promise<Overruled> {
  const { product, faces, placement } = standing;
  const { shape, added, findings: ofDraft } = drafted(cache, standing, draftRequests(assembly, faces));
  const [sheets, findings]: [Overruled["sheets"], Finding[]] = [[], [...ofDraft]];
  const files = featuresInForce(assembly, "parting_file");
  for (const feature of files) {
    const sheet = await sheetOf(cache, feature, product, assets);
    if (sheet instanceof InputError) findings.push(unreadable("surface", [feature], {}, { why: sheet.message }));
    else sheets.push(sheet);
  }

  const guiding = featuresInForce(assembly, ...GUIDING_KINDS);
  if (added.length + guiding.length + sheets.length === 0) return { shape, added, level: 0, sheets, findings };
  const said = [...guiding, ...files].map(({ kind, picks, choices, file }) => [kind, picks, choices, file]);
  const level = cache.get(
    LEVELS,
    keyOf(shape.key, placement, standing.atRim, datumOf(product), said, sheets.length),
    () => {
      const best = (mesh: Mesh) => partingLevel(placeMesh(mesh, placement), standing.atRim);
      // Draft leaves a wall one edge to part on, which need not be where the level was.
      const byDraft = added.length > 0 ? best(shape.mesh) - best(standing.shape.mesh) : 0;
      if (guiding.length + sheets.length === 0) return byDraft;
      const toImpression = compose(translation([0, 0, -byDraft]), placement);
      const mesh = placeMesh(shape.mesh, toImpression);
      const picks = guiding.flatMap((feature) => pickedBy(feature, { mesh, source: { faces, toImpression } }) ?? []);
      const placed = sheets.map((sheet) => ({ ...sheet, mesh: placeMesh(sheet.mesh, toImpression) }));
      return byDraft + (unlessRefused(() => pickedLevel(mesh, [...placed, ...picks.map(editOf)])) ?? 0);
    },
  );
  return { shape, added, level, sheets, findings };
}
