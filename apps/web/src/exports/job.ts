import { MODEL_FORMATS, messageOf, type PostName, type Version } from "@toolroom/model";
import { createStore } from "zustand";
import type { ProjectApi } from "../api/projects.ts";
import { rememberControl, rememberedControl } from "../machining/control.ts";
import type { MenuItem } from "../ui/Menu.tsx";
import { saveExport } from "./save.ts";

export interface ExportJob {
  /** What is asked for. */
  key: string;
  title: string;
  /** While it runs. */
  stage?: string;
  saved?: { file: string; notes: string[] };
  failure?: string;
  /** Of a hand-over package: whom its programs are for, and how to make it for another. */
  control?: { post: PostName; choose(post: PostName): void };
  /** Cancels it if it still runs. */
  close(): void;
}

/** Exports run beside the work and beside each other, also on a supplier's page, which has no `Project`. */
export const exportStore = createStore<{ jobs: ExportJob[] }>(() => ({ jobs: [] }));

type Work = (watch: Required<Parameters<typeof saveExport>[3]>) => ReturnType<typeof saveExport>;

async function start(about: Pick<ExportJob, "key" | "title" | "control">, work: Work): Promise<void> {
  const { key } = about;
  // A file that is asked for again is made of the design as it is now. One that has been downloaded needs no word.
  for (const job of exportStore.getState().jobs)
    if (job.key === key || (job.saved?.notes.length === 0 && !job.control)) job.close();
  const controller = new AbortController();
  const { signal } = controller;
  const close = () => {
    controller.abort();
    exportStore.setState(({ jobs }) => ({ jobs: jobs.filter((job) => job.key !== key) }));
  };
  const show = (state: Partial<ExportJob>) => {
    if (signal.aborted) return;
    exportStore.setState(({ jobs }) => ({
      jobs: jobs.map((job) => (job.key === key ? { ...about, close, ...state } : job)),
    }));
  };
  exportStore.setState(({ jobs }) => ({ jobs: [...jobs, { ...about, close }] }));
  show({ stage: "Waiting for the build" });
  await work({ signal, onStage: (stage) => show({ stage }) }).then(
    (saved) => show({ saved }),
    (error: unknown) => show({ failure: messageOf(error) }),
  );
}

/** A menu's entry for each format. With no `parts`, all that the caller may have. `ready` is awaited first. */
export const modelItems = (
  api: ProjectApi,
  what: string,
  parts?: string[],
  ready?: (signal: AbortSignal) => Promise<void>,
): MenuItem[] =>
  MODEL_FORMATS.map((format) => {
    const label = `${what} as ${format.toUpperCase()}`;
    const work: Work = async (watch) => {
      await ready?.(watch.signal);
      return saveExport(api, "/model", { format, ...(parts && { parts: parts.join() }) }, watch);
    };
    return { label, run: () => start({ key: `${format} ${parts}`, title: label }, work) };
  });

export const startStudyFile = (api: ProjectApi, format: "pdf" | "vtu", ready: (signal: AbortSignal) => Promise<void>) =>
  start({ key: `study ${format}`, title: `Simulation as ${format.toUpperCase()}` }, async (watch) => {
    await ready(watch.signal);
    return saveExport(api, "/study/file", { format }, watch);
  });

export function startHandOver(api: ProjectApi, version: Version, post = rememberedControl()): void {
  // A version never changes, so there is nothing to gain by starting over.
  if (
    exportStore.getState().jobs.some(({ key, stage, control }) => key === version.id && stage && control?.post === post)
  )
    return;
  const choose = (other: PostName) => {
    rememberControl(other);
    startHandOver(api, version, other);
  };
  void start({ key: version.id, title: `Hand-over zip of ${version.name}`, control: { post, choose } }, (watch) =>
    saveExport(api, `/versions/${version.id}/hand-over`, { post }, watch),
  );
}
