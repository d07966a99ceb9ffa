import type { Names } from "@toolroom/expressions";
import type { Catalog, Design, DesignObject, Finding, OperationSettings } from "@toolroom/model";
import { Evaluation, own } from "./evaluation.ts";
import { attempt, Fault } from "./fault.ts";
import { type Field, fieldsOf } from "./fields.ts";
import type { Impression } from "./impression.ts";
import { brokenRules, type Instance, instancesOf } from "./instances.ts";
import { kindOf } from "./kinds/index.ts";
import { operationSettings } from "./kinds/operation.ts";
import { placementOf } from "./placement.ts";
import type { Solution } from "./solver/solve.ts";

export const MAX_INSTANCES = 20_000;

/** A design with its expressions worked out and its parts placed. Cheap enough to remake on every keystroke. */
export class Assembly {
  readonly design: Design;
  readonly catalog: Catalog;
  readonly impression: Impression | undefined;
  readonly instances: Instance[] = [];
  /** Machining operations, in order, each with the id of the part that it cuts. */
  readonly operations: { part: string | undefined; settings: OperationSettings }[] = [];
  /** Each object that could not be worked out, with the cause: its own, or that of something it depends on. */
  readonly faults = new Map<string, Fault>();
  readonly findings: Finding[] = [];
  private readonly evaluation: Evaluation;

  /** Without `impression`, whatever depends on the product's size waits, with a `pending` fault. */
  constructor(design: Design, catalog: Catalog, impression?: Impression) {
    this.design = design;
    this.catalog = catalog;
    this.impression = impression;
    this.evaluation = new Evaluation(design, catalog, impression);
    for (const object of design.objects) {
      const outcome = attempt(() => this.resolve(object));
      if (outcome instanceof Fault) this.faults.set(object.id, outcome);
    }
    this.reportFaults();
  }

  get names(): Names {
    return this.evaluation.names;
  }

  object(id: string): DesignObject | undefined {
    return this.evaluation.object(id);
  }

  /** Absent if the object has no such value, or it could not be worked out. */
  value(id: string, key: string): number | undefined {
    if (!this.evaluation.keysOf(id).includes(key)) return undefined;
    const value = attempt(() => this.evaluation.value(id, key));
    return value instanceof Fault ? undefined : value;
  }

  fields(id: string): Field[] {
    const object = this.object(id);
    return object ? fieldsOf(object, this.evaluation) : [];
  }

  placement(id: string): Solution | undefined {
    const object = this.object(id);
    const solution = object?.type === "part" ? attempt(() => placementOf(object, this.evaluation)) : undefined;
    return solution instanceof Fault ? undefined : solution;
  }

  /** A fault as a sentence that names its object and field. */
  describe({ object: id, path, message }: Fault): string {
    const object = this.object(id);
    if (!object) return `${message}.`;
    const [group, key] = path.split(".");
    const spec =
      group === "params" && object.type !== "parameter"
        ? own(kindOf(object).params(object, this.evaluation), key)
        : undefined;
    const field = spec ? `, ${spec.label.toLowerCase()}` : group === "mates" && key ? `, mate "${key}"` : "";
    return `${object.name}${field}: ${message}${message.endsWith("?") ? "" : "."}`;
  }

  private resolve(object: DesignObject): void {
    const { evaluation } = this;
    for (const key of Object.keys(kindOf(object).params(object, evaluation))) evaluation.value(object.id, key);
    if (object.type === "operation")
      this.operations.push({ part: object.parent, settings: operationSettings(object, evaluation) });
    if (object.type !== "part") return;
    const instances = instancesOf(object, evaluation);
    if (this.instances.length + instances.length > MAX_INSTANCES)
      throw new Fault(object.id, "pattern", "range", `A mould may have at most ${MAX_INSTANCES} parts`);
    this.findings.push(...brokenRules(object, evaluation));
    this.instances.push(...instances);
  }

  /** One finding a cause, however many objects it stops. */
  private reportFaults(): void {
    const stopped = new Map<Fault, string[]>();
    for (const [id, fault] of this.faults) {
      if (fault.code === "pending") continue;
      const ids = stopped.get(fault) ?? [];
      if (id !== fault.object) ids.push(id);
      stopped.set(fault, ids);
    }
    for (const [fault, ids] of stopped) {
      const rest =
        ids.length === 0
          ? ""
          : ids.length === 1
            ? " One other object waits for it."
            : ` ${ids.length} other objects wait for it.`;
      this.findings.push({
        severity: "error",
        code: fault.code,
        message: this.describe(fault) + rest,
        parts: [fault.object],
      });
    }
  }
}
