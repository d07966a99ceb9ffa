// A server whose editor is another build than the checkout's: a copy in EDITOR_DIR, under another stamp.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { register } from "tsx/esm/api";

register({ tsconfig: false });
const { readSettings, startServer } = await import("@toolroom/server");
const settings = readSettings(process.env);
const editorDir = process.env.EDITOR_DIR;
cpSync(settings.editorDir, editorDir, { recursive: true });

const stamp = readFileSync(join(editorDir, ".sources"), "utf8");
const files = readdirSync(editorDir, { recursive: true })
  .filter((name) => /\.(js|html|txt|sources)$/.test(name))
  .map((name) => ({ path: join(editorDir, name), text: readFileSync(join(editorDir, name), "utf8") }));
// A script is named by its content, and browsers keep it for a year.
const scripts = files.filter(({ path, text }) => path.endsWith(".js") && text.includes(stamp));
const earlier = (text) =>
  scripts.reduce(
    (changed, { path }) => changed.replaceAll(basename(path), `earlier-${basename(path)}`),
    text.replaceAll(stamp, "earlier"),
  );
for (const { path, text } of files) {
  rmSync(path);
  writeFileSync(earlier(path), earlier(text));
}
console.log((await startServer({ ...settings, editorDir })).url);
