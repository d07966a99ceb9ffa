import { choicesOf, OPERATIONS, planPart } from "@toolroom/assembly";
import { addObject, applyProposal, asOneStep, resetField, setField } from "@toolroom/document";
import {
  boxSize,
  CHAMFER,
  describeTool,
  formatNumber,
  InputError,
  type LibraryTool,
  type ObjectOf,
  type OperationKindName,
  objectIdOf,
  objectsOf,
  type ToolKind,
  type ToolShape,
  type Vec3,
} from "@toolroom/model";
import { nextName } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import type { Tool } from "../project/tools/tool.ts";
import { shownSetup, showPart } from "./shown.ts";

type Operation = ObjectOf<"operation">;

const asParams = (values: object): Record<string, string> =>
  Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (typeof value === "number" ? [[key, formatNumber(value)]] : [])),
  );

/** One undo step. It brings back what was deleted, and keeps every value that a person has set. */
export function planOperations(project: Project, part: string): void {
  const { assembly } = project.state;
  const instance = assembly.instances.find(({ object }) => object.id === part);
  if (!instance) return;
  const { item, shape, object, role, half } = instance;
  const impression = half ? assembly.impression?.box : item.cutFrom || item.action ? shape.box : undefined;
  // What "Design this mould" plans too stays its own, so that it can choose other cutters for another product.
  const proposedBy = object.proposedBy && (half || role === "plate") ? ("mould" as const) : undefined;
  const objects = planPart(part, impression ?? (half && shape.box), boxSize(shape.box)[2]).map((each) => ({
    ...each,
    proposedBy,
  }));
  asOneStep(project.doc, () => {
    applyProposal(project.doc, { replaces: [], objects });
    for (const { id } of objects) resetField(project.doc, id, "deleted");
  });
  showPart(project, part, shownSetup(project.state));
}

/** At the end of the part's list, for the side that is shown. */
export function addOperation(project: Project, part: string, kind: OperationKindName): void {
  const setup = shownSetup(project.state);
  const side = kind !== "wire" && (setup?.tilt ? "tilted" : setup?.side);
  const choices = { ...(side && { side }), ...("reach" in choicesOf({ kind }) && { reach: "stop" }) };
  const name = nextName(project.state.assembly, OPERATIONS[kind].label);
  project.set({ toolpath: addObject(project.doc, { type: "operation", parent: part, kind, name, choices }) });
}

export const swapOperations = ({ doc }: Project, a: Operation, b: Operation): void =>
  asOneStep(doc, () => {
    setField(doc, a.id, "order", b.order);
    // Of two with one order, the lesser id is first.
    setField(doc, b.id, "order", a.order === b.order ? a.order + (a.id < b.id ? -0.5 : 0.5) : a.order);
  });

export const chooseCutter = ({ doc }: Project, id: string, { kind, diameter, cornerRadius }: ToolShape): void =>
  asOneStep(doc, () => {
    setField(doc, id, "choices.shape", kind);
    setField(doc, id, "params.diameter", formatNumber(diameter));
    setField(doc, id, "params.corner", cornerRadius ? formatNumber(cornerRadius) : null);
  });

/** Adds a tool to the project's library, where it takes the place of the generic ones of its shape. */
export function addCutter(
  project: Project,
  tool: { kind: ToolKind } & Partial<LibraryTool & { number: number }>,
): string {
  const { kind, number: _number, shank, isBottoming, ...rest } = tool;
  const values = {
    ...rest,
    ...(shank && { shankDiameter: shank.diameter, shankFrom: shank.from }),
    ...(isBottoming && { chamfer: CHAMFER.bottoming }),
  };
  const name = tool.diameter ? describeTool({ ...tool, diameter: tool.diameter }) : `New ${kind}`;
  return addObject(project.doc, { type: "cutter", kind, name, params: asParams(values) });
}

export function addSurface(
  project: Project,
  part: string,
  kind: "face" | "plane",
  [x, y, z]: Vec3,
  normal: Vec3,
): string {
  const taken = objectsOf(project.state.assembly.design, "surface").map(({ name }) =>
    Number(/^S(\d+)$/.exec(name)?.[1] ?? 0),
  );
  const name = `S${Math.max(0, ...taken) + 1}`;
  return addObject(project.doc, { type: "surface", parent: part, kind, name, normal, params: asParams({ x, y, z }) });
}

/** Picks faces until Escape. Each becomes a surface of the part, and joins one of the operation's lists. */
export const surfaceTool = (project: Project, operation: string, list: "faces" | "within"): Tool => ({
  prompt: list === "faces" ? "Click the faces to cut." : "Click the faces that the cutter is to stay in front of.",
  click({ part, at, normal }) {
    const object = project.state.assembly.object(operation);
    if (object?.type !== "operation" || !normal || object.parent !== objectIdOf(part))
      throw new InputError("Click a face of the part that is machined");
    asOneStep(project.doc, () => {
      const name = `[${addSurface(project, objectIdOf(part), "face", at, normal)}]`;
      const text = object[list] ?? "";
      const earlier = list === "faces" ? `${text}, ` : /\bor\b/.test(text) ? `(${text}) and ` : `${text} and `;
      setField(project.doc, operation, list, text ? earlier + name : name);
    });
  },
});
