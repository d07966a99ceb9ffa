import { addObject } from "@toolroom/document";
import { datumOf, PRODUCT_ID, productOf } from "@toolroom/model";
import { productFileApi } from "../../api/product-files.ts";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { applyFitted } from "../redesign.ts";
import { addPicked, type PickRequest, startPicking } from "./picking.ts";

type Overruling = Omit<PickRequest, "onDone"> & { feature: Parameters<typeof addPicked>[1] };

const givenTo = (side: string): Overruling => ({
  what: "faces",
  prompt: `Click the faces that the ${side} is to form.`,
  feature: { kind: "given_faces", name: "Given faces", choices: { side } },
});

/** By the words on its button. */
export const OVERRULINGS: Record<string, Overruling> = {
  "Give faces to the core": givenTo("core"),
  "Give faces to the cavity": givenTo("cavity"),
  "Pick parting edges": {
    what: "edges",
    prompt: "Click the edges at which the halves are to meet, on the outside or round a through hole.",
    feature: { kind: "parting_edges", name: "Parting edges" },
  },
  "Move a shut-off": {
    what: "faces",
    prompt: "Click a wall of each through hole that the cavity is to form.",
    feature: { kind: "given_faces", name: "Shut-off", choices: { side: "cavity" } },
  },
  "Draw a shut-off": {
    what: "points",
    prompt: "Click points on the wall of a through hole: one for a level shut-off, more for a sloping or a bent one.",
    feature: { kind: "drawn_shut_off", name: "Drawn shut-off" },
  },
  "Add draft to faces": {
    what: "faces",
    map: "draft",
    prompt: "Click the walls that are to have draft in the mould.",
    feature: { kind: "added_draft", name: "Added draft" },
  },
  "Choose a collapsing core": {
    what: "faces",
    prompt: "Click a face inside the bore whose thread, groove or bead a collapsing core is to form.",
    feature: { kind: "inner_core", name: "Inner core", choices: { method: "collapsing" } },
  },
};

export const overrule = (project: Project, { feature, ...request }: Overruling): void =>
  startPicking(project, { ...request, onDone: (picked) => void addPicked(project, feature, picked) });

/** The project changes only once the server has read the file. */
export const bringSurface = (project: Project, file: File): Promise<boolean> =>
  project.change("parting surface", `Reading ${file.name}`, async (signal, progress) => {
    const fileName = file.name.slice(-200);
    const { asset } = await productFileApi(project.api).uploadSurface(file, signal);
    const { assembly } = project.state;
    const product = productOf(assembly.design);
    if (!product) throw new Error("A parting surface needs a product.");
    progress("Fitting the mould to the surface");
    await applyFitted(project, signal, (doc) => {
      const [name, stored] = [nextName(assembly, "Parting surface"), { asset, fileName, datum: datumOf(product) }];
      addObject(doc, { type: "feature", kind: "parting_file", name, parent: PRODUCT_ID, file: stored });
    });
    project.set({ map: "sides", toolpath: undefined });
  });
