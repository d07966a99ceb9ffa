export { resetPassword } from "./administration.ts";
export { backUp, checkBackup, restore } from "./backup/commands.ts";
export type { BackupSummary } from "./backup/format.ts";
export { type RunningServer, startServer } from "./server.ts";
export { readSettings, type Settings } from "./settings.ts";
export { type RunningWorker, startWorker } from "./worker.ts";
