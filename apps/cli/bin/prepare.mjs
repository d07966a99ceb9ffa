import { buildEditor, install } from "./checkout.mjs";

install();
buildEditor();
