// The third-party notices, from the lists of what went into `dist` and the editor. It uses Node alone.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./checkout.mjs";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

const INTRODUCTION = `Third-party notices

Toolroom includes or installs the software and fonts below, each under its own terms.

Toolroom makes use of Open CASCADE Technology (https://dev.opencascade.org), under the GNU Lesser General Public
License, version 2.1, whose text is below. It reads STEP and makes exact solids with the build in the package
replicad-opencascadejs (https://github.com/sgenoud/replicad), and reads IGES with the build in @bitbybit-dev/occt
(https://github.com/bitbybit-dev/bitbybit). Those addresses have the source, and the means to build it.

Neither build is changed, or compiled into Toolroom. npm installs each as a package of its own, and Toolroom loads it by
name when it is first needed. To use a build of your own, replace that package's folder in node_modules, or name yours
under "overrides" in your package.json. As section 6 of that licence requires, you may modify Toolroom for your own use,
and reverse engineer it to debug such modifications.`;

/** A library's folder, or that of one which Next carries within it. */
const LIBRARY = /node_modules\/(?!.*node_modules\/)(next\/dist\/compiled\/)?(@[^/]+\/)?[^/]+/;

function librariesIn(paths) {
  const folders = paths.flatMap((path) => {
    const found = LIBRARY.exec(path);
    return found ? [path.slice(0, found.index).replace(/^.*\[project\]\//, "") + found[0]] : [];
  });
  return [...new Set(folders)].filter((folder) => existsSync(join(ROOT, folder, "package.json"))).sort();
}

/** Some have their terms only at the end of a README, and a few only name them in the manifest. */
function termsOf(folder) {
  const files = readdirSync(join(ROOT, folder)).sort();
  const licences = files.filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (licences.length > 0) return licences.map((file) => read(folder, file).trim()).join("\n\n");
  const readme = files.find((file) => /^readme/i.test(file));
  const section = readme && /^#+ licen[cs]e\b.*/ims.exec(read(folder, readme));
  return section?.[0].trim() ?? "Its package names that licence, and holds no text of it.";
}

function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(read(folder, "package.json"));
  const facts = { Licence: license, Author: author?.name ?? author, Source: repository?.url ?? repository };
  const lines = Object.entries(facts).flatMap(([label, fact]) => (fact ? [`${label}: ${fact}`] : []));
  return ["-".repeat(80), [name, version].join(" ").trim(), ...lines, "", termsOf(folder)].join("\n");
}

export function notices() {
  const groups = {
    "Installed beside Toolroom. What these depend on comes with its own notices, in node_modules.": Object.keys(
      JSON.parse(read("package.json")).dependencies,
    ).map((name) => `node_modules/${name}`),
    "In the command, the server and the drawings' fonts (dist)": JSON.parse(read("dist/.inputs")),
    // A style sheet's map does not name what it imports.
    "In the editor (apps/web/out)": [...JSON.parse(read("apps/web/out/.inputs")), "node_modules/tailwindcss"],
  };
  const sections = Object.entries(groups).flatMap(([title, paths]) => [
    `${"=".repeat(80)}\n${title}`,
    ...librariesIn(paths).map(noticeOf),
  ]);
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
