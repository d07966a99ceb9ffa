import { addSetting, resetField, setField } from "@toolroom/document";
import { JOB_ID } from "@toolroom/model";
import type { Call } from "@toolroom/moulding/editing";
import type * as Y from "yjs";
import type { Project } from "./project.ts";
import { FITTING_TO_JOB, refit } from "./redesign.ts";
import type { overrule } from "./tools/overruling.ts";

/** Changes the job, which it adds if there is none, and fits the mould to it. */
export const changeJob = (project: Project, subject: string, edit: (doc: Y.Doc) => void): Promise<boolean> =>
  refit(project, `${JOB_ID} ${subject}`, FITTING_TO_JOB, (doc) => {
    addSetting(doc, "job");
    edit(doc);
  });

/** With no value, the choice follows the shots and the plastic again. */
const choose = (doc: Y.Doc, key: string, value: string | undefined): void =>
  value ? setField(doc, JOB_ID, `choices.${key}`, value) : resetField(doc, JOB_ID, `choices.${key}`);

export const chooseForJob = (project: Project, key: string, value: string | undefined): Promise<boolean> =>
  changeJob(project, key, (doc) => choose(doc, key, value));

export const answerOf = (isWanted: boolean, isUsual: boolean): string | undefined =>
  isWanted === isUsual ? undefined : isWanted ? "yes" : "no";

/** Asking for hardware also brings back a set that someone has deleted. */
export function wantHardware(project: Project, { id, isUsual }: Call, isWanted: boolean): Promise<boolean> {
  const members = (project.state.assembly.design.asProposed ?? []).filter(({ set }) => set === id);
  return changeJob(project, id, (doc) => {
    choose(doc, id, answerOf(isWanted, isUsual));
    for (const member of members) for (const path of member.edited) resetField(doc, member.id, path);
  });
}

/** By the words on its button. */
export const JOB_PICKS: Record<string, Parameters<typeof overrule>[1]> = {
  "Pick show faces": {
    what: "faces",
    prompt: "Click the faces that are seen in use.",
    feature: { kind: "show_faces", name: "Show faces" },
  },
  "Texture or polish faces": {
    what: "faces",
    map: "draft",
    prompt: "Click the faces that are to have one finish.",
    feature: { kind: "finish", name: "Finish" },
  },
  "Add moulded-in inserts": {
    what: "faces",
    prompt: "Click the wall of each hole that a threaded insert fills.",
    feature: { kind: "moulded_insert", name: "Moulded-in inserts" },
  },
};
