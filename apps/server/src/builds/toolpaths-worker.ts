import { getPriority, setPriority } from "node:os";
import { machine } from "@toolroom/engine";
import type { Mesh, Setup } from "@toolroom/model";
import { serveJobs } from "./serve-jobs.ts";

// Solids go first when cores are short. Only Linux keeps a priority for each thread.
if (process.platform === "linux") setPriority(Math.min(getPriority() + 5, 19));

const jobs = { machine: ({ setup, mesh }: { setup: Setup; mesh: Mesh }) => machine(setup, mesh) };

export type ToolpathsJobs = typeof jobs;

serveJobs(jobs);
