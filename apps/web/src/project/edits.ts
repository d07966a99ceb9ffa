import {
  addObject,
  applyProposal,
  asOneStep,
  deleteObjects,
  resetField,
  setField,
  setProduct,
} from "@toolroom/document";
import { formatNumber, objectsOf, type Part, PRODUCT_ID, productOf } from "@toolroom/model";
import { objectIdOf } from "./ids.ts";
import type { Project } from "./project.ts";
import { select } from "./viewing.ts";

const MAX_UPLOAD_MB = 200;

/** The project changes only once the server has read the file. */
export const uploadProduct = (project: Project, file: File): Promise<void> =>
  project.run(`Reading ${file.name}`, async (signal) => {
    const megabytes = Math.ceil(file.size / 2 ** 20);
    if (megabytes > MAX_UPLOAD_MB)
      throw new Error(`${file.name} is ${megabytes} MB, and the limit is ${MAX_UPLOAD_MB} MB.`);
    const { asset } = await project.api.upload(file, signal);
    setProduct(project.doc, project.catalog, { asset, fileName: file.name });
    project.set({ step: "product", selection: [], toolpath: undefined });
  });

/** Asks the server for a proposal and applies it, with `also`, as one undo step. */
function propose(project: Project, label: string, base?: string, also?: () => void): Promise<void> {
  return project.run(label, async (signal) => {
    await project.saved(signal);
    const proposal = await project.api.propose(base, signal);
    asOneStep(project.doc, () => {
      applyProposal(project.doc, proposal);
      also?.();
    });
  });
}

export const designMould = (project: Project): Promise<void> => propose(project, "Designing the mould");

/** With no size, the smallest base that fits, now and whenever the mould is designed again. */
export const chooseBase = (project: Project, type: string, size: string | undefined): Promise<void> =>
  propose(project, "Changing the base", size ? `${type}:${size}` : type, () =>
    size ? setField(project.doc, "base", "choices.size", size) : resetField(project.doc, "base", "choices.size"),
  );

/** `Ejector pin 9`, where 8 is the highest number that the name has so far. */
function nextName(project: Project, name: string): string {
  const stem = name.replace(/ \d+$/, "");
  const numbers = project.state.assembly.design.objects.map((other) =>
    other.name.startsWith(`${stem} `) ? Number(other.name.slice(stem.length)) || 0 : Number(other.name === stem),
  );
  return `${stem} ${Math.max(0, ...numbers) + 1}`;
}

/** Adds a pin like the last one, at a point of the core insert. */
export function addEjector(project: Project, x: number, y: number): void {
  const pins = objectsOf(project.state.assembly.design, "part").filter(({ item }) => item.includes("/ejector-pin@"));
  const like: Partial<Part> = pins.at(-1) ?? {};
  const [u, v] = [x, y].map((mm) => formatNumber(Math.round(mm * 2) / 2));
  const id = addObject(project.doc, {
    type: "part",
    name: nextName(project, "Ejector pin"),
    parent: "ejection",
    item: "generic/ejector-pin@1",
    size: like.size ?? "4",
    params: { L: "core_z(at_x, at_y, d) - at_z" },
    mates: {
      seat: { kind: "mate", marker: "back", target: "ejector-plate", targetMarker: "top" },
      axis: { kind: "axis_align", marker: "axis", target: "core-insert", targetMarker: "axis", x: u, y: v },
    },
  });
  project.set({ placing: false });
  select(project, [id]);
}

export const addParameter = (project: Project, name: string): string =>
  addObject(project.doc, { type: "parameter", name, params: { value: "0" } });

export function deleteSelection(project: Project): void {
  const { selection, assembly } = project.state;
  const ids = selection.map(objectIdOf);
  if (!project.canEdit || ids.length === 0) return;
  if (ids.includes(PRODUCT_ID) && productOf(assembly.design))
    project.set({ notice: "The mould is built around the product. Drop in another file to replace it." });
  else deleteObjects(project.doc, ids);
}
