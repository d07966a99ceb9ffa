#!/usr/bin/env node
import { buildEditor, install } from "./checkout.mjs";

install();
if (process.argv[2] === "serve") buildEditor();

// npm runs scripts in the project's root, but a person's paths are relative to where they stand.
if (process.env.npm_lifecycle_event === "toolroom" && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

const { register } = await import("tsx/esm/api");
register({ tsconfig: false });
const { run } = await import("../src/main.ts");
process.exitCode = await run(process.argv.slice(2));
