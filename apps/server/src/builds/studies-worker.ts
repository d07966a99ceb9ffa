import { loadCatalog } from "@toolroom/catalog";
import { loadKernel, studyMould } from "@toolroom/engine";
import type { JobContext } from "./jobs.ts";
import { serveJobs } from "./serve-jobs.ts";
import { mouldOf, type StoredMould } from "./stored-mould.ts";

const catalog = loadCatalog();
await loadKernel();

const jobs = {
  study: (stored: StoredMould, { onStage, onPartial }: JobContext) =>
    studyMould(mouldOf(stored, catalog), { onStage, onPartial }),
};

export type StudiesJobs = typeof jobs;

serveJobs(jobs);
