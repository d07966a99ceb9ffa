import { counted } from "@toolroom/model";
import type { BackupSummary } from "@toolroom/server";
import type { Command } from "commander";

const describe = ({ at, rows: { users = 0, projects = 0, versions = 0 } }: BackupSummary) =>
  `${counted(users, "account")}, ${counted(projects, "project")} and ${counted(versions, "version")}, as of ${at}`;

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("write all that the server stores to one file; reads DATA_DIR and DATABASE_URL")
    .argument("<file>", "a new file")
    .action(async (file: string) => {
      const { backUp, readSettings } = await import("@toolroom/server");
      console.log(`Wrote and checked ${file}: ${describe(await backUp(readSettings(process.env), file))}.`);
    });
}

export function addRestore(program: Command): void {
  program
    .command("restore")
    .description("fill an unused database from a backup; reads DATA_DIR and DATABASE_URL")
    .argument("<file>", "a file from toolroom backup")
    .option("--check", "only check that the file is whole")
    .action(async (file: string, { check }: { check?: boolean }) => {
      const { checkBackup, readSettings, restore } = await import("@toolroom/server");
      if (check) console.log(`${file} is whole: ${describe(await checkBackup(file))}.`);
      else console.log(`Restored and checked ${describe(await restore(readSettings(process.env), file))}.`);
    });
}
