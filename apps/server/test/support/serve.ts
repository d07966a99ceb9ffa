import { readSettings, startServer } from "../../src/index.ts";

// A server in a process of its own, to be killed.
console.log((await startServer(readSettings(process.env))).url);
