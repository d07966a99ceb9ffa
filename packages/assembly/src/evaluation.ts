import { compare, ExpressionError, evaluate, Names, type Scope } from "@toolroom/expressions";
import {
  type Catalog,
  type CatalogItem,
  type Design,
  type DesignObject,
  formatNumber,
  type ParamSpec,
} from "@toolroom/model";
import { Fault } from "./fault.ts";
import type { Impression } from "./impression.ts";
import { kindOf } from "./kinds/index.ts";

/** Keeps a long chain of references from exhausting the stack. */
const MAX_DEPTH = 250;
const RUNNING = Symbol("running");

interface Entry {
  object: DesignObject;
  results: Map<string, unknown>;
  scope?: Scope;
}

export const own = <T>(record: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

export const withUnit = (value: number, unit: ParamSpec["unit"]): string =>
  `${formatNumber(value)}${unit === "mm" ? " " : ""}${unit}`;

/**
 * Works out a design on demand, each value and placement once. Since a placement is a node like
 * any other, a screw's length can depend on where its mates put it.
 */
export class Evaluation {
  readonly design: Design;
  readonly catalog: Catalog;
  readonly impression: Impression | undefined;
  readonly items: Map<string, CatalogItem>;
  private readonly entries = new Map<string, Entry>();
  private readonly stack: { id: string; path: string }[] = [];
  private madeNames: Names | undefined;

  constructor(design: Design, catalog: Catalog, impression?: Impression) {
    this.design = design;
    this.catalog = catalog;
    this.impression = impression;
    this.items = new Map(catalog.items.map((item) => [item.id, item]));
    for (const object of design.objects) this.entries.set(object.id, { object, results: new Map() });
  }

  get names(): Names {
    this.madeNames ??= new Names(this.design, (id) => this.keysOf(id));
    return this.madeNames;
  }

  object(id: string): DesignObject | undefined {
    return this.entries.get(id)?.object;
  }

  keysOf(id: string): string[] {
    const object = this.object(id);
    if (!object) return [];
    const kind = kindOf(object);
    return [...Object.keys(kind.params(object, this)), ...(kind.outputKeys?.(object, this) ?? [])];
  }

  /** Computes one result of an object once. An expression's error inside becomes that result's fault. */
  once<T>(id: string, path: string, compute: () => T): T {
    const { results } = this.entry(id);
    const known = results.get(path);
    if (known === RUNNING) throw this.cycle(id, path);
    if (known instanceof Fault) throw known;
    if (known !== undefined) return known as T;
    if (this.stack.length >= MAX_DEPTH)
      throw new Fault(id, path, "expression", `It ends a chain of more than ${MAX_DEPTH} references`);
    results.set(path, RUNNING);
    this.stack.push({ id, path });
    try {
      const result = compute();
      results.set(path, result);
      return result;
    } catch (error) {
      const fault = error instanceof ExpressionError ? new Fault(id, path, "expression", error.message) : error;
      results.set(path, fault);
      throw fault;
    } finally {
      this.stack.pop();
    }
  }

  value(id: string, key: string): number {
    const { object } = this.entry(id);
    const kind = kindOf(object);
    const spec = own(kind.params(object, this), key);
    if (spec) return this.once(id, `params.${key}`, () => this.param(object, key, spec));
    const output = kind.output?.(object, key, this);
    if (output) return this.once(id, `outputs.${key}`, output);
    throw new ExpressionError(`${object.name} has no value "${key}"`);
  }

  scope(id: string): Scope {
    const entry = this.entry(id);
    entry.scope ??= {
      value: (key, owner = id) => this.value(owner, key),
      callable: (name) => kindOf(entry.object).callable?.(entry.object, name, this),
    };
    return entry.scope;
  }

  evaluate(id: string, expression: string): number {
    return evaluate(expression, this.scope(id));
  }

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new ExpressionError("It refers to something that has been deleted");
    return entry;
  }

  private param(object: DesignObject, key: string, spec: ParamSpec): number {
    const value = this.evaluate(object.id, own(object.params, key) ?? spec.default ?? "");
    const refuse = (rule: string) =>
      new Fault(object.id, `params.${key}`, "range", `It must be ${rule}, not ${withUnit(value, spec.unit)}`);
    if (spec.integer && compare(value, Math.round(value)) !== 0) throw refuse("a whole number");
    const least = spec.min === undefined ? -Infinity : this.evaluate(object.id, spec.min);
    if (compare(value, least) < 0) throw refuse(`at least ${withUnit(least, spec.unit)}`);
    const most = spec.max === undefined ? Infinity : this.evaluate(object.id, spec.max);
    if (compare(value, most) > 0) throw refuse(`at most ${withUnit(most, spec.unit)}`);
    return spec.integer ? Math.round(value) : value;
  }

  private cycle(id: string, path: string): Fault {
    const loop = this.stack.slice(this.stack.findIndex((node) => node.id === id && node.path === path));
    // The blame goes to a field that a person set, if there is one: that is the one to change back.
    const blamed = loop.find((node) => this.object(node.id)?.edited.includes(node.path)) ?? loop[0];
    const start = loop.indexOf(blamed);
    const steps = [...loop.slice(start), ...loop.slice(0, start + 1)].map((node) => {
      const [group, key] = node.path.split(".");
      return group === "params" || group === "outputs"
        ? this.names.nameOf({ id: node.id, key })
        : `the place of ${this.object(node.id)?.name}`;
    });
    const distinct = steps.filter((step, i) => i === 0 || i === steps.length - 1 || step !== steps[i - 1]);
    return new Fault(blamed.id, blamed.path, "cycle", `It depends on itself: ${distinct.join(" → ")}`);
  }
}
