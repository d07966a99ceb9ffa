// A worker thread does not inherit the loader that lets its parent import TypeScript.
import { workerData } from "node:worker_threads";
import { register } from "tsx/esm/api";

register({ tsconfig: false });
await import(workerData.entry);
