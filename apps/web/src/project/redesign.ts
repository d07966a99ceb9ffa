import { type Assembly, placedByHand } from "@toolroom/assembly";
import {
  applyProposal,
  asOneStep,
  draftEdit,
  fittingOf,
  isMixed,
  lacksPlastic,
  resetField,
  setField,
  setPlastic,
} from "@toolroom/document";
import {
  FIRST_MEMBER,
  ID,
  isPartingEdit,
  JOB_ID,
  LAYOUT_ID,
  localId,
  memberId,
  objectsOf,
  PRODUCT_ID,
  type Proposal,
  productOf,
} from "@toolroom/model";
import { GATE_PLACE_IDS, hasJob, isJobPick, jobOf } from "@toolroom/moulding/editing";
import type * as Y from "yjs";
import { plasticCalled, plasticChoices } from "./library.ts";
import { ask } from "./product-question.ts";
import type { Project } from "./project.ts";
import { asRefit, outdateRefits } from "./refit-steps.ts";
import { changesIn } from "./state.ts";

/** It is run more than once, first on a copy, so it writes only to the document that it is given. */
export type Edit = (doc: Y.Doc) => void;

type Value = Parameters<typeof setField>[3];

/** Asks which plastic a product is of, and adds the answer to an edit. */
export async function withPlastic(project: Project, signal: AbortSignal, fileName: string, edit: Edit): Promise<Edit> {
  const { plastic } = await ask(project, signal, { fileName, needsPlastic: true });
  return (doc) => {
    edit(doc);
    if (plastic) setPlastic(doc, project.catalog, plasticCalled(project, plastic));
  };
}

async function proposalFor(project: Project, signal: AbortSignal, edit: Edit, base?: string): Promise<Proposal> {
  const { doc } = project;
  // Changes take turns, so the first is this one.
  const onStage = (stage: string) => {
    const [running] = changesIn(project.state.jobs);
    if (!signal.aborted)
      project.set({ jobs: project.state.jobs.map((job) => (job === running ? { ...job, stage } : job)) });
  };
  for (;;) {
    await project.saved(signal);
    const fitting = fittingOf(doc);
    const proposal = await project.api.propose({ base, edit: draftEdit(doc, edit) }, signal, onStage);
    signal.throwIfAborted();
    // If a colleague has refitted the mould meanwhile, the answer is for a mould that is gone.
    if (fitting === fittingOf(doc)) return proposal;
  }
}

/** Asks for the mould that suits an edit, and only then makes both, as one update and one undo step. */
async function applyDesigned(project: Project, signal: AbortSignal, given: Edit, base?: string): Promise<void> {
  const { doc } = project;
  // A product that was described, and not loaded from a file, has not been asked about yet.
  const product = !isDesigned(project) && lacksPlastic(doc) && productOf(project.state.assembly.design);
  const edit = product ? await withPlastic(project, signal, product.fileName, given) : given;
  const proposal = await proposalFor(project, signal, edit, base);
  asRefit(project.undo, () =>
    asOneStep(doc, () => {
      edit(doc);
      applyProposal(doc, proposal);
    }),
  );
}

export const isDesigned = ({ state }: Project) => state.assembly.object(ID.coreInsert) !== undefined;

/** `refit`, within a job that is already running. */
export async function applyFitted(project: Project, signal: AbortSignal, edit: Edit): Promise<void> {
  if (isDesigned(project)) await applyDesigned(project, signal, edit);
  else asOneStep(project.doc, () => edit(project.doc));
}

/**
 * Makes an edit that the mould, if there is one yet, must be fitted to. If no mould can be designed with it, nothing
 * changes. Tells whether it was made.
 */
export async function refit(project: Project, subject: string, label: string, edit: Edit): Promise<boolean> {
  if (isDesigned(project) || changesIn(project.state.jobs).length > 0)
    return project.change(subject, label, (signal) => applyFitted(project, signal, edit));
  asOneStep(project.doc, () => edit(project.doc));
  return true;
}

export const designMould = (project: Project): Promise<boolean> =>
  project.change("mould", "Designing the mould", async (signal) => {
    await applyDesigned(project, signal, () => {});
    project.set({ map: undefined });
  });

/** It is no undo step: each person's undo still takes back their own choice. */
export const mendMixed = (project: Project): Promise<boolean> =>
  project.change("mixed", "Fitting the mould to both changes", async (signal) => {
    const { doc } = project;
    const proposal = isMixed(doc) && (await proposalFor(project, signal, () => {}));
    if (!proposal || !isMixed(doc)) return;
    outdateRefits(project.undo);
    doc.transact(() => applyProposal(doc, proposal));
  });

/** `family` is `supplier/type`. With no size, the smallest that fits, now and whenever the mould is designed again. */
export const chooseBase = (project: Project, family: string, size: string | undefined): Promise<boolean> =>
  project.change("base", "Changing the base", async (signal) => {
    const edit: Edit = (doc) => write(doc, ID.base, "choices.size", size);
    await applyDesigned(project, signal, edit, size ? `${family}:${size}` : family);
    project.set({ map: undefined });
  });

const write = (doc: Y.Doc, id: string, path: string, value: Value | undefined): void =>
  value === undefined ? resetField(doc, id, path) : setField(doc, id, path, value);

/** Drops people's edits of an object, so that the next proposal decides them. */
export function resetObject({ state }: Project, doc: Y.Doc, id: string): void {
  for (const path of state.assembly.object(id)?.edited ?? []) resetField(doc, id, path);
}

export function resetGatePlace(project: Project, doc: Y.Doc, member = FIRST_MEMBER): void {
  for (const id of GATE_PLACE_IDS) resetObject(project, doc, memberId(member, id));
  resetField(doc, memberId(member, LAYOUT_ID), "params.side");
}

/** People's own parts that are mated to an insert belong to its impression, so they are repeated with it. */
function repeatOwnParts({ state: { assembly } }: Project, doc: Y.Doc): void {
  for (const { id, proposedBy, pattern, mates } of objectsOf(assembly.design, "part")) {
    const targets = Object.values(mates).map(({ target }) => assembly.object(target));
    const isOnInsert = targets.some((target) => target?.type === "part" && assembly.item(target.item)?.forms);
    const layout = memberId(assembly.ownerOf(id) ?? FIRST_MEMBER, LAYOUT_ID);
    if (!proposedBy && !pattern && isOnInsert) setField(doc, id, "pattern", layout);
  }
}

const hasSideActions = ({ instances }: Assembly) => instances.some(({ item }) => item.action);

export const FITTING_TO_JOB = "Fitting the mould to the job";
const MOVING_ACTIONS = "Moving the side actions";

/** Its shrinkage moves the undercuts, and side actions must go with them. It may also call for other steel. */
export function choosePlastic(project: Project, name: string): void {
  const edit: Edit = (doc) => setPlastic(doc, project.catalog, plasticCalled(project, name));
  const { assembly } = project.state;
  const [job, chosen] = [jobOf(assembly), plasticChoices(project).find((each) => each.name === name)];
  // A longer run's insulation follows the mould's temperature.
  const changesTool =
    hasJob(assembly) && (job.toolClass !== "short" || `${job.usualTraits}` !== `${chosen?.traits ?? []}`);
  if (hasSideActions(assembly)) void refit(project, "plastic", MOVING_ACTIONS, edit);
  else if (changesTool) void refit(project, "plastic", FITTING_TO_JOB, edit);
  else edit(project.doc);
}

/** What the refit is called, for a field from which the base, the feed, the ejectors or the water are worked out. */
function refitFor({ state }: Project, own: string, path: string): string | undefined {
  const id = localId(own);
  if (path === "name") return undefined;
  const object = state.assembly.object(own);
  if ((id === JOB_ID && path === "params.shots") || (object && isJobPick(object))) return FITTING_TO_JOB;
  if (id === LAYOUT_ID) return "Laying out the cavities";
  if (GATE_PLACE_IDS.includes(id)) return "Moving the gate";
  if (id === "insert-margin" || id === "insert-backing") return "Resizing the inserts";
  if (id === PRODUCT_ID && path === "pull") return "Changing the pull";
  if (id === PRODUCT_ID && path.startsWith("params.shrinkage") && hasSideActions(state.assembly)) return MOVING_ACTIONS;
  if ((id === PRODUCT_ID && path === "params.level") || isPartingEdit(object)) return "Changing the parting";
  return undefined;
}

/** After these, the places that people have dragged cavities to mean nothing. */
const RELAYING = ["params.cavities", "params.share", "choices.arrangement"];

/**
 * Sets a field, or with no value resets it, wherever in the editor that is asked for. Most take effect at once. For
 * one that refits the mould, gives the promise of that.
 */
export function setValue(project: Project, id: string, path: string, value?: Value): Promise<boolean> | undefined {
  const label = refitFor(project, id, path);
  if (!label) return void write(project.doc, id, path, value);
  return refit(project, `${id} ${path}`, label, (doc) => {
    write(doc, id, path, value);
    if (localId(id) !== LAYOUT_ID) return;
    const { assembly } = project.state;
    if (RELAYING.includes(path)) for (const [layout, place] of placedByHand(assembly)) resetField(doc, layout, place);
    if (path !== "params.cavities") return;
    resetField(doc, id, "params.share");
    repeatOwnParts(project, doc);
    // One cavity is gated on top and several at the rim, where the old place means nothing.
    const wasOne = assembly.value(LAYOUT_ID, "cavities") === 1;
    if (assembly.members().length === 1 && (value === "1") !== wasOne) resetGatePlace(project, doc);
  });
}
