import { addObject, setField } from "@toolroom/document";
import {
  datumOf,
  type Feature,
  InputError,
  KeyedMemo,
  type Landmark,
  leastBy,
  type MapName,
  mainProduct,
  offSegment,
  type Pickable,
  PRODUCT_ID,
  ProductFaces,
  picksOf,
  placePoint,
  productOf,
  unstretched,
  type Vec3,
} from "@toolroom/model";
import type * as Y from "yjs";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { refit } from "../redesign.ts";
import type { State } from "../state.ts";
import type { Contact, Tool } from "./tool.ts";

/** mm. A click this near a drawn point takes it away. */
const ON_POINT = 0.5;

export interface PickRequest {
  what: Pickable;
  /** What to click, as a sentence. */
  prompt: string;
  /** The colour map on which the product is shown meanwhile. */
  map?: MapName;
  /** Those to begin with. Any that the product has lost are dropped. */
  picked?: Landmark[];
  /** Called with at least one. */
  onDone(picked: Landmark[]): void;
}

const FACES = new KeyedMemo<ProductFaces>();

/** The built product's faces and edges, once they have been fetched. */
export function productFacesOf({ faces, built, assembly }: Pick<State, "faces" | "built" | "assembly">) {
  const product = productOf(assembly.design);
  if (!product || !faces || faces.hash !== mainProduct(built?.build)?.faces) return undefined;
  const datum = datumOf(product);
  return FACES.get(faces.mesh, JSON.stringify(datum), () => new ProductFaces(faces.mesh, faces.mesh.values, datum));
}

export const findPicked = (product: ProductFaces, what: Pickable, landmark: Landmark) =>
  what === "edges" ? product.findEdge(landmark) : product[what === "faces" ? "findFace" : "findPoint"](landmark);

function nearestEdge(product: ProductFaces, face: number, at: Vec3): number | undefined {
  const round = product.edges.flatMap(({ faces }, edge) => (faces.includes(face) ? edge : []));
  return leastBy(round, (edge) =>
    product
      .pathOf(product.edges[edge])
      .reduce((least, to, i, path) => Math.min(least, offSegment(at, path[Math.max(0, i - 1)], to)), Infinity),
  );
}

/** What a click would pick: the number of a face or an edge, and a way to make its landmark. */
function under(state: State, what: Pickable, { mesh, triangle, at }: Contact) {
  const [product, built] = [productFacesOf(state), mainProduct(state.built?.build)];
  if (!product || !built?.analysis || mesh !== built.mesh || triangle === undefined) return undefined;
  const [face, inFile] = [product.faceOf[triangle], placePoint(unstretched(built.analysis.toImpression), at)];
  // Added draft may have put in a sliver that the product as it came has not.
  if (face === undefined) return undefined;
  if (what === "faces") return { number: face, landmark: () => product.pickFace(face) };
  if (what === "points") return { number: face, landmark: () => product.pickPoint(triangle, inFile) };
  const edge = nearestEdge(product, face, inFile);
  return edge === undefined ? undefined : { number: edge, landmark: () => product.pickEdge(edge) };
}

function pickTool(project: Project, request: PickRequest, picked: Landmark[]): Tool {
  const { what } = request;
  const stillThere = (product: ProductFaces) => picked.filter((landmark) => findPicked(product, what, landmark));
  return {
    prompt: `${request.prompt} A second click takes one away.`,
    picking: { what, picked },
    hover(contact) {
      const offered = contact && what !== "points" ? under(project.state, what, contact)?.number : undefined;
      if (offered !== project.state.offered) project.set({ offered });
    },
    click(contact) {
      const [product, hit] = [productFacesOf(project.state), under(project.state, what, contact)];
      if (!product) throw new InputError("The product's faces have not arrived yet. Click again in a moment");
      if (!hit) throw new InputError(what === "edges" ? "Click the product beside an edge" : "Click the product");
      const [landmark, before] = [hit.landmark(), stillThere(product)];
      const others = before.filter((other) =>
        what === "points"
          ? Math.hypot(...[0, 1, 2].map((k) => other[k] - landmark[k])) > ON_POINT
          : findPicked(product, what, other)?.number !== hit.number,
      );
      const now = others.length < before.length ? others : [...others, landmark];
      project.set({ tool: pickTool(project, request, now), offered: undefined });
    },
    finish() {
      const product = productFacesOf(project.state);
      const kept = product ? stillThere(product) : picked;
      if (kept.length === 0) throw new InputError("Nothing is picked yet");
      project.set({ tool: undefined, offered: undefined });
      request.onDone(kept);
    },
  };
}

/** Shows the product alone, and lets a person pick on it until they press Done or Enter. Escape gives up. */
export function startPicking(project: Project, request: PickRequest): void {
  const tool = pickTool(project, request, request.picked ?? []);
  project.set({ tool, map: request.map ?? "sides", toolpath: undefined, offered: undefined });
}

type Draft = Pick<Feature, "kind" | "name"> & Partial<Pick<Feature, "choices" | "params">>;

/** Adds a feature of the product that holds some picks, and fits the mould to it, as one undo step. */
export function addPicked(project: Project, draft: Draft, picked: Landmark[]): Promise<boolean> {
  const picks = picksOf(picked);
  return refit(project, `${draft.kind} ${Object.keys(picks)}`, "Fitting the mould to the pick", (doc) => {
    const name = nextName(project.state.assembly, draft.name);
    addObject(doc, { ...draft, type: "feature", name, parent: PRODUCT_ID, picks });
  });
}

/** Writes only what has changed, so that a colleague's picks of the same moment stay. */
export function changePicked(project: Project, { id, picks: before = {} }: Feature, picked: Landmark[]) {
  const after = picksOf(picked);
  return refit(project, `${id} picks`, "Fitting the mould to the pick", (doc: Y.Doc) => {
    for (const key of Object.keys({ ...before, ...after }))
      if (!before[key] || !after[key]) setField(doc, id, `picks.${key}`, after[key] ?? null);
  });
}
