import { asOneStep, forgetProduct, renameProject, setField, setPlastic, setProduct } from "@toolroom/document";
import {
  type Carried,
  decodeMesh,
  type FileRefusal,
  fingerprint,
  isShapeFile,
  memberOf,
  PRODUCT_ID,
  type Product,
  productsOf,
  UNTITLED,
  type Unit,
} from "@toolroom/model";
import type * as Y from "yjs";
import { ApiError } from "../api/http.ts";
import { productFileApi, type Settings } from "../api/product-files.ts";
import { joinFamily } from "./family.ts";
import type { Progress } from "./jobs.ts";
import { plasticCalled } from "./library.ts";
import { ask } from "./product-question.ts";
import type { Project } from "./project.ts";
import { applyFitted, refit, resetGatePlace } from "./redesign.ts";
import { openShapeFile } from "./shape.ts";
import type { Answer, Question } from "./state.ts";

const MAX_UPLOAD_MB = 200;
/** In place of the id of the product that a file replaces: it is added to the family. */
export const NEW_MEMBER = "new";
/** The status of a choice that the server cannot use. */
const UNUSABLE = 422;

const productWith = ({ state }: Project, id: string) =>
  productsOf(state.assembly.design).find((each) => each.id === id);

const meshIn = (base64?: string) =>
  base64 === undefined ? undefined : decodeMesh(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));

function refuse(
  project: Project,
  file: File,
  target: string,
  { error: message, needsUnit = false, edges, surface }: FileRefusal,
): void {
  if (!needsUnit && !edges) throw new Error(message);
  project.set({
    refused: { file, target, message, needsUnit, surface: meshIn(surface), edges: meshIn(edges)?.positions },
  });
}

const about =
  (fileName: string, progress: Progress): Progress =>
  (stage, share) =>
    progress(`${fileName}: ${stage[0].toLowerCase()}${stage.slice(1)}`, share);

type Stored = Settings & { asset: string };

/** Asks until the bodies that are chosen make one product. With a single body, it asks only the rest, if anything. */
async function askBodies(project: Project, file: Stored, question: Question, signal: AbortSignal): Promise<Answer> {
  if (!question.choice) return question.needsPlastic ? ask(project, signal, question) : {};
  const answer = await ask(project, signal, question);
  try {
    await productFileApi(project.api).bodies(file.asset, file, answer.bodies, signal);
    return answer;
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== UNUSABLE) throw error;
    const choice = { ...question.choice, chosen: answer.bodies, refusal: error.message };
    return askBodies(project, file, { ...question, choice, plastic: answer.plastic }, signal);
  }
}

/** Makes a stored file the product `target`, as one undo step. Only a file that is plainly a revision raises no question. */
async function take(
  project: Project,
  file: Stored,
  target: string,
  choice: Question["choice"],
  signal: AbortSignal,
  progress: Progress,
) {
  const { catalog } = project;
  const { fileName } = file;
  const old = productWith(project, target);
  progress(`Loading ${fileName}`);
  let answer = await askBodies(
    project,
    file,
    { fileName, choice, needsPlastic: !old && target === PRODUCT_ID },
    signal,
  );
  const { bodies } = answer;
  if (target === NEW_MEMBER) {
    progress(`Fitting the mould to ${fileName}`);
    return joinFamily(project, signal, { ...file, bodies: bodies ?? [] });
  }
  const put = (doc: Y.Doc, carried?: Carried) => {
    setProduct(doc, catalog, file, { bodies, ...carried }, target);
    if (project.state.assembly.design.name === UNTITLED) renameProject(doc, fileName.replace(/\.\w+$/, ""));
  };

  if (old) {
    progress(`Laying ${fileName} on ${old.fileName}`);
    await project.saved(signal);
    const { carried, kept, isAlike } = await productFileApi(project.api).revise(
      file.asset,
      file,
      bodies,
      target,
      signal,
    );
    const replaces = { fileName: old.fileName, kept };
    answer = isAlike
      ? { isRevision: true }
      : await ask(project, signal, { fileName, replaces, needsPlastic: target === PRODUCT_ID });
    if (answer.isRevision) {
      const report = carried?.revision?.report;
      if (report) report.known = project.state.built?.build.findings.map(fingerprint) ?? [];
      return asOneStep(project.doc, () => put(project.doc, carried));
    }
    progress(`Fitting the mould to ${fileName}`);
  }
  await applyFitted(project, signal, (doc) => {
    if (old) {
      forgetProduct(doc, target);
      resetGatePlace(project, doc, memberOf(target));
    }
    put(doc);
    if (answer.plastic) setPlastic(doc, catalog, plasticCalled(project, answer.plastic));
  });
}

/** The project changes only once the server has read the file. */
const uploadFile = (project: Project, file: File, target: string, unit?: Unit): Promise<boolean> =>
  project.change(
    target === NEW_MEMBER ? `add ${file.name}` : target,
    `Reading ${file.name}`,
    async (signal, progress) => {
      project.set({ refused: undefined });
      const megabytes = Math.ceil(file.size / 2 ** 20);
      if (megabytes > MAX_UPLOAD_MB)
        throw new Error(`${file.name} is ${megabytes} MB, and the limit is ${MAX_UPLOAD_MB} MB.`);
      const api = productFileApi(project.api);
      const old = productWith(project, target);
      const settings = { fileName: file.name, unit, tolerance: old?.tolerance };
      const reading = await api.upload(file, settings, signal, about(file.name, progress));
      if ("error" in reading) return refuse(project, file, target, reading);

      const { asset, summary } = reading;
      const choice = summary.bodies.length > 1 ? await api.bodies(asset, settings, undefined, signal) : undefined;
      await take(project, { ...settings, asset }, target, choice, signal, progress);
      project.set({
        step: "product",
        isShaping: false,
        selection: memberOf(target) ? [target] : [],
        toolpath: undefined,
      });
    },
  );

export const uploadProduct = (
  project: Project,
  file: File,
  unit?: Unit,
  target: string = PRODUCT_ID,
): Promise<boolean> =>
  isShapeFile(file.name) && target === PRODUCT_ID
    ? openShapeFile(project, file)
    : uploadFile(project, file, target, unit);

/** Meshes the file again first, where it can be watched and cancelled, so that a build never hangs on it. */
export const setTolerance = (project: Project, product: Product, tolerance: number): Promise<boolean> =>
  project.change("tolerance", `Reading ${product.fileName}`, async (signal, progress) => {
    const settings = { ...product, tolerance };
    const reading = await productFileApi(project.api).readAgain(
      product.asset,
      settings,
      signal,
      about(product.fileName, progress),
    );
    if ("error" in reading) throw new Error(reading.error);
    setField(project.doc, product.id, "tolerance", tolerance);
  });

/** Takes the product's own file afresh, and asks for its bodies if it has several. */
export const takeAgain = (project: Project, product: Product): Promise<boolean> =>
  project.change(product.id, `Reading ${product.fileName}`, async (signal, progress) => {
    const found = await productFileApi(project.api).bodies(product.asset, product, undefined, signal);
    await take(
      project,
      product,
      product.id,
      found.bodies.length > 1 ? { ...found, chosen: product.bodies } : undefined,
      signal,
      progress,
    );
  });

/** A place that was kept from another revision was found at another scale, so it goes. */
export const chooseUnit = (project: Project, product: Product, unit: Unit): Promise<boolean> =>
  refit(project, "unit", "Changing the unit", (doc) => {
    setField(doc, product.id, "unit", unit);
    if (product.revision) setField(doc, product.id, "revision", null);
  });
