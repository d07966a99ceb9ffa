import { type Callable, compare, ExpressionError, evaluateTree, Names, parse, type Scope } from "@toolroom/expressions";
import {
  type Catalog,
  type CatalogItem,
  type Design,
  type DesignObject,
  type FormFeature,
  type Frame,
  formatNumber,
  MOULD_ID,
  type ParamSpec,
} from "@toolroom/model";
import { outdatedBy, SURROUNDINGS } from "./changes.ts";
import { Fault } from "./fault.ts";
import { Graph, type Node, pathOf } from "./graph.ts";
import type { Impression } from "./impression.ts";
import type { ParamSpecs } from "./params.ts";

/** One repetition in a pattern. */
export interface Copy {
  /** Stable while the pattern's other values change. */
  id: string;
  /** Applied, in mould coordinates, after the part's mates have placed it. Left-handed in a mirror image. */
  frame: Frame;
}

/** The values that one type of object has. */
export interface ObjectKind<T extends DesignObject = DesignObject> {
  /** Those that people set. */
  params(object: T, evaluation: Evaluation): ParamSpecs;
  /** Those that follow from the rest, and that expressions can read. */
  outputKeys?(object: T, evaluation: Evaluation): string[];
  output?(object: T, key: string, evaluation: Evaluation): (() => number) | undefined;
  /** Those of its outputs that depend on no expression. */
  constants?(object: T, evaluation: Evaluation): ReadonlyMap<string, number> | undefined;
  /** Functions that only this object's expressions can call. */
  callable?(object: T, name: string, evaluation: Evaluation): Callable | undefined;
  /** What it makes, if it is a pattern. */
  copies?(object: T, evaluation: Evaluation): Copy[] | undefined;
}

interface Entry {
  object: DesignObject;
  forms?: FormFeature[];
  params?: ParamSpecs;
  scope?: Scope;
}

/** No mould is this large, and float32 meshes lose their hundredths further out. */
export const MAX_OFFSET = 5000;

export const own = <T>(record: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

const withUnit = (value: number, unit: ParamSpec["unit"]): string =>
  `${formatNumber(value)}${unit === "mm" ? " " : ""}${unit}`;

function isOnStep(value: number, least: number, step: number): boolean {
  const steps = (value - (Number.isFinite(least) ? least : 0)) / step;
  return Math.abs(steps - Math.round(steps)) < 1e-6;
}

/** What one object's expressions can reach. */
class ObjectScope implements Scope {
  private readonly constants: ReadonlyMap<string, number> | undefined;

  constructor(
    private readonly object: DesignObject,
    private readonly evaluation: Evaluation,
  ) {
    this.constants = evaluation.kindOf(object).constants?.(object, evaluation);
  }

  value(key: string, owner?: string): number {
    // Its own constants need no node: whatever changes them outdates all of the object.
    return (
      (owner === undefined ? this.constants?.get(key) : undefined) ??
      this.evaluation.value(owner ?? this.object.id, key)
    );
  }

  callable(name: string): Callable | undefined {
    return this.evaluation.kindOf(this.object).callable?.(this.object, name, this.evaluation);
  }
}

/**
 * Works out a design on demand, each value and placement once. Since a placement is a node like
 * any other, a screw's length can depend on where its mates put it.
 */
export abstract class Evaluation {
  readonly design: Design;
  readonly catalog: Catalog;
  readonly items: Map<string, CatalogItem>;
  readonly graph = new Graph((loop) => this.cycle(loop));
  private readonly given: Impression | undefined;
  private readonly entries = new Map<string, Entry>();
  private madeNames: Names | undefined;

  /** Whatever `earlier` has worked out, and the changes since do not reach, is taken over from it. */
  constructor(design: Design, catalog: Catalog, impression?: Impression, earlier?: Evaluation) {
    this.design = design;
    this.catalog = catalog;
    this.given = impression;
    const recalled = new Map(catalog.items.map(({ id, recalls }) => [id, recalls ?? 0]));
    const pinned = design.items.filter(({ id, version }) => version > (recalled.get(id) ?? 0));
    this.items = new Map([...catalog.items, ...pinned].map((item) => [item.id, item]));
    for (const object of design.objects)
      this.entries.set(object.id, { object, forms: undefined, params: undefined, scope: undefined });
    for (const object of design.objects) {
      const parent = object.type === "form" ? this.entries.get(object.parent ?? "") : undefined;
      if (parent && object.type === "form") parent.forms = [...(parent.forms ?? []), object];
    }
    const hasSameItems =
      earlier?.items.size === this.items.size && [...this.items].every(([id, item]) => earlier.items.get(id) === item);
    if (earlier && hasSameItems)
      this.graph.inherit(earlier.graph, outdatedBy(earlier.entries, this.entries, earlier.given !== impression));
  }

  abstract kindOf(object: DesignObject): ObjectKind;

  get names(): Names {
    this.madeNames ??= new Names(this.design, (id) => this.keysOf(id));
    return this.madeNames;
  }

  get impression(): Impression | undefined {
    this.watchSurroundings();
    return this.given;
  }

  /** Outdates the node being computed when the impression changes, or any object comes or goes. */
  watchSurroundings(): void {
    this.once(MOULD_ID, SURROUNDINGS, () => true);
  }

  object(id: string): DesignObject | undefined {
    return this.entries.get(id)?.object;
  }

  /** A part's form features, in order. */
  formsOf(id: string): FormFeature[] {
    return this.entries.get(id)?.forms ?? [];
  }

  keysOf(id: string): string[] {
    const object = this.object(id);
    if (!object) return [];
    const kind = this.kindOf(object);
    return [...Object.keys(kind.params(object, this)), ...(kind.outputKeys?.(object, this) ?? [])];
  }

  once<T>(id: string, name: string, compute: () => T): T {
    return (this.graph.recall(id, name) as T | undefined) ?? this.graph.compute(id, name, compute);
  }

  value(id: string, key: string): number {
    const known = this.graph.recall(id, key);
    if (typeof known === "number") return known;
    const entry = this.entry(id);
    const { object } = entry;
    entry.params ??= this.kindOf(object).params(object, this);
    const spec = own(entry.params, key);
    if (spec) return this.graph.compute(id, key, () => this.param(object, key, spec));
    const compute = this.kindOf(object).output?.(object, key, this);
    if (!compute) throw new ExpressionError(`${object.name} has no value "${key}"`);
    return this.graph.compute(id, key, compute);
  }

  /** The value of a field that no expression can refer to, such as a mate's offset. */
  field(id: string, path: string, expression: string, limit = Infinity): number {
    return this.once(id, `#${path}`, () => {
      const value = this.evaluate(id, expression);
      if (Math.abs(value) <= limit) return value;
      throw new Fault(id, path, "range", `It must be within ±${limit}, not ${formatNumber(value)}`);
    });
  }

  scope(id: string): Scope {
    const entry = this.entry(id);
    entry.scope ??= new ObjectScope(entry.object, this);
    return entry.scope;
  }

  evaluate(id: string, expression: string): number {
    const tree = parse(expression);
    return tree.kind === "number" && tree.value < Infinity ? tree.value : evaluateTree(tree, this.scope(id));
  }

  /** False while its `when`, or that of anything above it, is 0. */
  isActive({ id, when, parent }: DesignObject): boolean {
    return this.once(id, "#when.active", () => {
      const above = this.object(parent ?? "");
      return (!above || this.isActive(above)) && (when === undefined || this.field(id, "when", when) !== 0);
    });
  }

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new ExpressionError("It refers to something that has been deleted");
    return entry;
  }

  private param(object: DesignObject, key: string, spec: ParamSpec): number {
    const { id } = object;
    const value = this.evaluate(id, (spec.hidden ? undefined : own(object.params, key)) ?? spec.default ?? "");
    const least = spec.min === undefined ? -Infinity : this.evaluate(id, spec.min);
    const most = spec.max === undefined ? Infinity : this.evaluate(id, spec.max);
    let rule: string;
    if (spec.integer && compare(value, Math.round(value)) !== 0) rule = "a whole number";
    else if (compare(value, least) < 0) rule = `at least ${withUnit(least, spec.unit)}`;
    else if (compare(value, most) > 0) rule = `at most ${withUnit(most, spec.unit)}`;
    else if (spec.step && !isOnStep(value, least, spec.step))
      rule = `in steps of ${withUnit(spec.step, spec.unit)}${!isOnStep(least, 0, spec.step) && Number.isFinite(least) ? ` from ${formatNumber(least)}` : ""}`;
    else return spec.integer ? Math.round(value) : value;
    throw new Fault(id, `params.${key}`, "range", `It must be ${rule}, not ${withUnit(value, spec.unit)}`);
  }

  private cycle(loop: Node[]): Fault {
    // The blame goes to a field that a person set, if there is one: that is the one to change back.
    const isEdited = (node: Node) =>
      this.object(node.id)?.edited.some((path) => `${path}.`.startsWith(`${pathOf(node)}.`));
    const blamed = loop.find(isEdited) ?? loop[0];
    const start = loop.indexOf(blamed);
    const steps = [...loop.slice(start), ...loop.slice(0, start + 1)].map(({ id, name }) => {
      if (name[0] !== "#") return this.names.nameOf({ id, key: name });
      return `${/^#(mates|place|markers)/.test(name) ? "the place of " : ""}${this.object(id)?.name}`;
    });
    const distinct = steps.filter((step, i) => i === 0 || i === steps.length - 1 || step !== steps[i - 1]);
    return new Fault(blamed.id, pathOf(blamed), "cycle", `It depends on itself: ${distinct.join(" → ")}`);
  }
}
