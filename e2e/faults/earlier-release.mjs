// A server whose editor is another build than the checkout's: a copy in EDITOR_DIR, under another stamp.
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { register } from "tsx/esm/api";

register({ tsconfig: false });
const { readSettings, startServer } = await import("@toolroom/server");
const settings = readSettings(process.env);
const editorDir = process.env.EDITOR_DIR;
cpSync(settings.editorDir, editorDir, { recursive: true, filter: (path) => !path.endsWith(".gz") });

const stamp = readFileSync(join(editorDir, ".sources"), "utf8");
// Scripts are named by their content, and browsers keep them for a year.
renameSync(join(editorDir, "_next/static/chunks"), join(editorDir, "_next/static/earlier"));
for (const name of readdirSync(editorDir, { recursive: true }).filter((each) =>
  /\.(js|html|txt|sources)$/.test(each),
)) {
  const text = readFileSync(join(editorDir, name), "utf8");
  writeFileSync(join(editorDir, name), text.replaceAll(stamp, "earlier").replaceAll("static/chunks", "static/earlier"));
}
console.log((await startServer({ ...settings, editorDir })).url);
