import {
  type Catalog,
  type Change,
  type Design,
  type DesignObject,
  differing,
  flatten,
  formatNumber,
  MOULD_ID,
  type ProductMeasurements,
} from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import { fieldOf, type Source, sourcesOf } from "./fields.ts";
import { recallImpression } from "./impression.ts";
import { DesignEvaluation } from "./kinds/index.ts";
import { describeMate } from "./placement.ts";

/** Without `measurements`, a value that depends on the product is told by its expression. */
export interface Measured {
  design: Design;
  measurements?: ProductMeasurements;
}

/** Bookkeeping, which is nobody's decision. */
const UNTOLD =
  /^(id|type|edited|order|proposedBy|revision|stance|objects|items|findings|shape\.(lastGood|goodValues))(\.|$)/;
const RELATION = /^(mate|fit|limit)s\.([^.]+)\./;
/** Fields whose values may be ids of objects. */
const REFERENCE = /(^|\.)(parent|pattern|target|form)$|^choices\./;
const LONGEST_QUOTED = 60;
const WORDS = new Map(Object.entries({ asset: "file's content", parent: "sub-assembly", variant: "type" }));

const leavesOf = (value: object) => flatten(value, "", UNTOLD);
const differingLeaves = (before: object, after: object) => differing(leavesOf(before), leavesOf(after));

/** `choices.gateType` is "gate type". */
function wordsOf(path: string): string {
  const last = path.slice(path.lastIndexOf(".") + 1);
  return WORDS.get(last) ?? last.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/_/g, " ");
}

function plainText(path: string, value: unknown, evaluation: Evaluation): string | undefined {
  if (value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  const parts = [value].flat().map((each) => (typeof each === "number" ? formatNumber(each) : String(each)));
  const text = parts.join(", ");
  if (text.length > LONGEST_QUOTED || text.includes("\n")) return undefined;
  return (REFERENCE.test(path) && evaluation.object(text)?.name) || text;
}

/** A field's number, and its expression if that is more than a number. */
function reading(object: DesignObject, source: Source, evaluation: Evaluation) {
  const { result, edited } = fieldOf(object, source, evaluation);
  const expression = evaluation.names.show(source.expression, object.id);
  const value = result instanceof Fault ? expression : formatNumber(result);
  const full = value === expression || !Number.isNaN(Number(expression)) ? value : `${value} (${expression})`;
  return { value, full, edited };
}

function labelOf(object: DesignObject, { path, label }: Source): string {
  if (object.type === "parameter") return object.name;
  // The stack's values are named after their plates.
  if (object.type === "feature" && object.kind === "stack" && path.startsWith("params.")) return label;
  return `${object.name}, ${/^[A-Z][a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label}`;
}

/** A mate, a fit or a limit that only one of the two objects has. */
function relationChange(path: string, pair: DesignObject[], evaluations: Evaluation[]): Change | undefined {
  const [prefix, noun, id] = RELATION.exec(path) ?? [];
  if (!prefix) return undefined;
  const has = pair.map((object) => leavesOf(object).some(([each]) => each.startsWith(prefix)));
  if (has[0] === has[1]) return undefined;
  const side = Number(has[1]);
  const object = pair[side];
  const mate =
    noun === "mate" && object.type === "part" ? `: ${describeMate(object.mates[id], evaluations[side])}` : "";
  const label = `a ${noun} of ${object.name}${mate}`;
  return { kind: side ? "added" : "removed", object: object.id, path: prefix.slice(0, -1), label };
}

function fieldChanges(pair: DesignObject[], evaluations: Evaluation[]): Change[] {
  const [old, now] = pair;
  const paths = differingLeaves(old, now);
  if (paths.length === 0) return [];
  const sources = pair.map((object, side) => sourcesOf(object, evaluations[side]));
  const changes = paths.flatMap(([path, ...values]): Change | [] => {
    const relation = relationChange(path, pair, evaluations);
    if (relation) return relation;
    const about = { kind: "changed", object: now.id, path } as const;
    if (path.startsWith("picks.")) return { ...about, path: "picks", label: `${now.name}, what is picked` };
    if (path.startsWith("grade.")) return { ...about, path: "grade", label: `${now.name}, the grade's data sheet` };
    if (path.startsWith("offers.")) return { ...about, path: "offers", label: "Makers' order numbers and prices" };
    const [a, b] = sources.map((all) => all.find((source) => source.path === path));
    if (a && b) {
      if (a.expression === b.expression) return [];
      const [from, to] = [reading(old, a, evaluations[0]), reading(now, b, evaluations[1])];
      // A proposal's expressions are long, and of interest only when nothing else tells the two apart.
      const told = ({ value, full, edited }: typeof from) => (edited || from.value === to.value ? full : value);
      return { ...about, label: labelOf(now, b), from: told(from), to: told(to) };
    }
    const [from, to] = values.map((value, side) => plainText(path, value, evaluations[side]));
    const source = b ?? a;
    const label = path === "name" ? "Renamed" : source ? labelOf(now, source) : `${now.name}, ${wordsOf(path)}`;
    return { ...about, label, from, to };
  });
  return [...new Map(changes.map((change) => [change.path, change])).values()];
}

/** An item that both have, in two forms. Items that come and go do so with their parts, which are told. */
const itemChanges = (before: Design, after: Design): Change[] =>
  after.items.flatMap((item): Change | [] => {
    const old = before.items.find(({ id }) => id === item.id);
    if (!old || old === item || JSON.stringify(old) === JSON.stringify(item)) return [];
    const versions = old.version !== item.version && { from: `version ${old.version}`, to: String(item.version) };
    return { kind: "changed", object: MOULD_ID, path: `items.${item.id}`, label: `${item.name} item`, ...versions };
  });

/** What people would say has changed. A field that it has never heard of is told by its name. */
export function compareDesigns(before: Measured, after: Measured, catalog: Catalog): Change[] {
  const evaluations = [before, after].map(
    ({ design, measurements }) => new DesignEvaluation(design, catalog, recallImpression(measurements)),
  );
  const whole = (kind: Change["kind"], { id, name }: DesignObject): Change => ({ kind, object: id, label: name });
  return [
    ...differingLeaves(before.design, after.design).map(([path, ...values]): Change => {
      if (path === "shape.source") return { kind: "changed", object: MOULD_ID, path, label: "Shape program" };
      const [from, to] = values.map((value, side) => plainText(path, value, evaluations[side]));
      return { kind: "changed", object: MOULD_ID, path, label: `Project ${wordsOf(path)}`, from, to };
    }),
    ...after.design.objects.flatMap((object) => {
      const old = evaluations[0].object(object.id);
      if (old === object) return [];
      return old?.type === object.type ? fieldChanges([old, object], evaluations) : whole("added", object);
    }),
    ...before.design.objects
      .filter(({ id, type }) => evaluations[1].object(id)?.type !== type)
      .map((object) => whole("removed", object)),
    ...itemChanges(before.design, after.design),
  ];
}
