import { InputError } from "@toolroom/model";
import { Command, CommanderError } from "commander";
import { addBackup, addRestore } from "./commands/backup.ts";
import { addBuild } from "./commands/build.ts";
import { addCam } from "./commands/cam.ts";
import { addInspect } from "./commands/inspect.ts";
import { addPart } from "./commands/part.ts";
import { addResetPassword } from "./commands/reset-password.ts";
import { addServe, addWorker } from "./commands/serve.ts";
import { addShape } from "./commands/shape.ts";
import { addSimulate } from "./commands/simulate.ts";

const BAD_INPUT = 2;

/** Runs one command, and gives its exit code. */
export async function run(args: string[]): Promise<number> {
  const program = new Command("toolroom")
    .description("Turns a plastic product into an injection mould.")
    .exitOverride();
  for (const add of [addServe, addWorker, addBackup, addRestore, addResetPassword]) add(program);
  for (const add of [addInspect, addBuild, addShape, addPart, addCam, addSimulate]) add(program);

  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof InputError) console.error(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    // Commander has printed its own message, or the help that was asked for.
    return error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  }
}
