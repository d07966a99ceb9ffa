import type { Command } from "commander";

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("serve the editor; reads PORT, HOST, DATA_DIR and DATABASE_URL")
    .action(async () => {
      // Loaded on demand: the other commands need no database.
      const { readSettings, startServer } = await import("@toolroom/server");
      const { runUntilSignal } = await import("@toolroom/server/lifetime");
      const settings = readSettings(process.env);
      const server = await startServer(settings);
      const running = runUntilSignal(server, settings);
      console.log(`Toolroom is at ${server.url}`);
      await running;
    });
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("take heavy jobs from the servers that share DATABASE_URL")
    .action(async () => {
      const { readSettings, startWorker } = await import("@toolroom/server");
      const { runUntilSignal } = await import("@toolroom/server/lifetime");
      const settings = readSettings(process.env);
      const worker = await startWorker(settings);
      const running = runUntilSignal(worker, settings);
      console.log(`The worker is waiting for jobs${worker.url ? `, with its health at ${worker.url}/api/health` : ""}`);
      await running;
    });
}
