// The `toolroom` command, less its check that the editor is built.
import { register } from "tsx/esm/api";

register({ tsconfig: false });
const { run } = await import("../../../cli/src/main.ts");
process.exitCode = await run(process.argv.slice(2));
