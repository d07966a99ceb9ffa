import { getPriority, setPriority } from "node:os";
import { workerData } from "node:worker_threads";
import { register } from "tsx/esm/api";

const { entry, niceness } = workerData;

// First of all, since loading a worker's modules takes seconds. Only Linux keeps a priority for each thread.
if (niceness && process.platform === "linux") setPriority(Math.min(getPriority() + niceness, 19));

// A worker thread does not inherit the loader that lets its parent import TypeScript.
register({ tsconfig: false });
await import(entry);
