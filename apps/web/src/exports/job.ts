import { MODEL_FORMATS, messageOf, type PostName, type Version } from "@toolroom/model";
import { createStore } from "zustand";
import type { ProjectApi } from "../api/projects.ts";
import { rememberControl, rememberedControl } from "../machining/control.ts";
import type { MenuItem } from "../ui/Menu.tsx";
import { saveExport } from "./save.ts";

export interface ExportJob {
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

/** A page has one export at a time. It runs beside the work, so it is not the project's `busy`. */
export const exportStore = createStore<{ job?: ExportJob }>(() => ({}));

type Work = (watch: Parameters<typeof saveExport>[3]) => ReturnType<typeof saveExport>;

async function start(about: Pick<ExportJob, "title" | "control">, work: Work): Promise<void> {
  exportStore.getState().job?.close();
  const controller = new AbortController();
  const { signal } = controller;
  const close = () => {
    controller.abort();
    exportStore.setState({ job: undefined });
  };
  const show = (state: Partial<ExportJob>) => {
    if (!signal.aborted) exportStore.setState({ job: { ...about, close, ...state } });
  };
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
    return { label, run: () => start({ title: label }, work) };
  });

export function startHandOver(api: ProjectApi, version: Version, post = rememberedControl()): void {
  const choose = (other: PostName) => {
    rememberControl(other);
    startHandOver(api, version, other);
  };
  void start({ title: `Hand-over zip of ${version.name}`, control: { post, choose } }, (watch) =>
    saveExport(api, `/versions/${version.id}/hand-over`, { post }, watch),
  );
}
