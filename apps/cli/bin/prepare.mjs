import { buildEditor, install } from "./checkout.mjs";

install();
if (!process.argv.includes("--install-only")) buildEditor();
