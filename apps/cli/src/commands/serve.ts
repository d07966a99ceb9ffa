import type { Command } from "commander";

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("serve the editor; reads PORT, HOST, DATA_DIR and DATABASE_URL")
    .action(async () => {
      // Loaded on demand: the other commands need no database.
      const { readSettings, startServer } = await import("@toolroom/server");
      const server = await startServer(readSettings(process.env));
      console.log(`Toolroom is at ${server.url}`);
      // npm passes on a signal that the terminal has already sent, so a second one must not cut the closing short.
      await new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
      await server.close();
      process.exit(0);
    });
}
