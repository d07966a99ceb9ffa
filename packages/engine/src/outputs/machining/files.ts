import {
  chaptersOf,
  extended,
  type MachinedSetup,
  type Numbered,
  numbered,
  postChapter,
  programStem,
  setupSheet,
  UNNUMBERED,
} from "@toolroom/cam";
import { writeStl } from "@toolroom/formats";
import { type Build, type Burn, CONTROLS, type Mesh, type PostName, type Setup, whyWithheld } from "@toolroom/model";
import { strToU8, zipSync } from "fflate";

/** Adds a file to a folder, and gives the path that it took. */
export type AddFile = (stem: string, extension: string, content: () => Uint8Array | string) => string;

/** A wire's program is the same plain G-code whatever the milling machine's control. */
const postFor = ({ role }: Setup, post: PostName): PostName => (role === "wire" ? "linuxcnc" : post);

/** A program's files. Klartext repeats its file's name, so two programs of one name need two `stem`s. */
const filesOf = (program: Numbered, post: PostName, stem: string) =>
  chaptersOf(program, post).map((chapter) => ({
    ...chapter,
    stem: stem + chapter.suffix,
    text: () => postChapter(program, chapter, post, stem + chapter.suffix),
  }));

/** A program as one download. GRBL's files come in a zip, with the sheet that lists them. */
export function programDownload(program: Numbered & Partial<Burn>, setup: Setup, control: PostName) {
  const post = postFor(setup, control);
  const stem = programStem(program.name);
  const files = filesOf(program, post, stem);
  const { extension } = CONTROLS[post];
  if (post !== "grbl") return { name: `${stem}.${extension}`, content: files[0].text() };
  const entries = Object.fromEntries(files.map((each) => [`${each.stem}.${extension}`, strToU8(each.text())]));
  const sheet = strToU8(setupSheet(program, setup, { post }));
  return { name: `${stem}.zip`, content: zipSync({ ...entries, [`${stem}.txt`]: sheet }) };
}

/**
 * Programs and their electrodes' as a report lists them, with the reason for each that is withheld. `target` is the
 * finished part in the program's coordinates. `keys` gives the program of each path, withheld or not.
 */
export function programFiles(
  file: AddFile,
  build: Pick<Build, "findings" | "parts">,
  machined: (MachinedSetup & { target(): Mesh })[],
  control: PostName = "linuxcnc",
  given = UNNUMBERED,
) {
  const numbering = extended(given, machined);
  const keys = new Map<string, string>();
  const stems = new Set<string>();
  const stemFor = (name: string) => {
    let stem = programStem(name);
    for (let n = 2; stems.has(stem); n++) stem = `${programStem(name)}-${n}`;
    stems.add(stem);
    return stem;
  };
  const withheld: (Pick<Setup, "part" | "side" | "name"> & { reason: string })[] = [];

  const programs = machined.flatMap(({ setup, target, ...rest }) => {
    const { part, copies, side, tilt } = setup;
    const post = postFor(setup, control);
    const { extension } = CONTROLS[post];
    const own = numbered({ setup, ...rest }, numbering);
    const entries = (program: Numbered & Partial<Burn>, role: Setup["role"], mesh: () => Mesh) => {
      const { name, number, stock, verdict, at, gap, shrink } = program;
      const stem = stemFor(name);
      keys.set(`nc/${stem}.${extension}`, program.key);
      const reason = whyWithheld(build, setup, own, program);
      if (reason) {
        withheld.push({ part, side, name, reason });
        return [];
      }
      const shared = {
        ...{ number, role, part, copies, side, tilt },
        target: file(`nc/${stem}`, "stl", () => writeStl(mesh())),
        sheet: file(`nc/${stem}`, "txt", () => setupSheet(program, setup, { post })),
        stock,
      };
      return filesOf(program, post, stem).map((each, _, all) => ({
        file: file(`nc/${each.stem}`, extension, each.text),
        ...shared,
        tools: each.tools,
        minutes:
          all.length === 1
            ? program.minutes
            : each.operations.reduce((sum, i) => sum + program.operations[i].minutes, 0),
        removed: verdict.removed,
        finished: verdict.finished,
        ...(at && { at, gap, shrink }),
      }));
    };
    return [
      ...entries(own, setup.role ?? "impression", target),
      ...own.electrodes.flatMap((each) => entries(each, "electrode", () => each.mesh)),
    ];
  });
  return { programs, withheld, keys };
}

export type NcFiles = ReturnType<typeof programFiles>;
