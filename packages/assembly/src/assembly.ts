import { type Names, referencesIn, type ValueRef } from "@toolroom/expressions";
import {
  type Catalog,
  type CatalogItem,
  colourFor,
  type Design,
  type DesignObject,
  defineRules,
  type Facts,
  FIRST_MEMBER,
  type Finding,
  type Group,
  localId,
  memberId,
  memberOf,
  type OperationSettings,
  objectIdOf,
  productsOf,
  type Role,
  roleOf,
} from "@toolroom/model";
import { RESOLVED } from "./changes.ts";
import type { Copy, Evaluation } from "./evaluation.ts";
import { attempt, Fault } from "./fault.ts";
import { patternCopies } from "./features/copies.ts";
import { type Field, fieldOf, type Source, sourcesOf } from "./fields.ts";
import { type Impression, impressionOf } from "./impression.ts";
import type { Instance } from "./instances.ts";
import { DesignEvaluation } from "./kinds/index.ts";
import { ownersOf } from "./members.ts";
import { describeMate, placementOf } from "./placement.ts";
import { type Resolved, resolve } from "./resolve.ts";
import type { Solution } from "./solver/solve.ts";
import { reuseInstances } from "./unchanged.ts";

const MAX_INSTANCES = 20_000;

const faulty = defineRules("error", ({ code }) => code, {
  "*": ({ cause, waiting }: Facts<never, { code: string; cause: string; waiting: number }>) =>
    cause +
    (waiting === 0 ? "" : waiting === 1 ? " One other object waits for it." : ` ${waiting} other objects wait for it.`),
});

/** Part of an assembly that has been worked out already. */
interface View {
  of: Pick<Assembly, "whole" | "evaluation" | "instances" | "operations" | "faults">;
  member: string;
}

/** A design with its expressions worked out and its parts placed. */
export class Assembly {
  /** The key of the product that `impression` and the plain ids stand for. */
  readonly member: string = FIRST_MEMBER;
  /** Itself, unless this is one product's share of a family mould. */
  readonly whole: Assembly = this;
  readonly instances: Instance[] = [];
  /** Machining operations, in order, each with the id of the part that it cuts. */
  readonly operations: { part: string | undefined; settings: OperationSettings }[] = [];
  /** Each object that could not be worked out, with the cause: its own, or that of something it depends on. */
  readonly faults = new Map<string, Fault>();
  readonly findings: Finding[] = [];
  /** @internal For this package's own editing functions. */
  readonly evaluation: Evaluation;
  private readonly knownKeys = new Map<string, string[]>();
  private readonly views = new Map<string, Assembly>();
  private owners: ReturnType<typeof ownersOf> | undefined;
  private byId: Map<string, Instance> | undefined;
  private users: Map<string, { object: DesignObject; source: Source }[]> | undefined;

  /**
   * Without `impression`, whatever depends on the product's size waits, with a `pending` fault.
   * With `earlier`, only what depends on the changes since is evaluated again.
   */
  constructor(
    readonly design: Design,
    readonly catalog: Catalog,
    readonly impression?: Impression,
    earlier?: Assembly,
    view?: View,
  ) {
    if (view) {
      const { whole, evaluation, instances, operations, faults } = view.of;
      const ids = new Set(design.objects.map(({ id }) => id));
      [this.whole, this.member, this.evaluation] = [whole, view.member, evaluation];
      this.instances = instances.filter(({ object }) => ids.has(object.id));
      this.operations = operations.filter(({ settings }) => ids.has(settings.id));
      this.faults = new Map([...faults].filter(([id]) => ids.has(id)));
      return;
    }
    this.evaluation = new DesignEvaluation(design, catalog, impression, earlier?.evaluation);
    for (const object of design.objects) {
      const outcome = attempt(() => this.take(object, this.resolved(object)));
      if (outcome instanceof Fault) this.faults.set(object.id, outcome);
    }
    this.reportFaults();
  }

  /** Swaps each instance for an equal one among `earlier`, so that results kept by instance still hold. */
  reuse(earlier: Instance[]): void {
    for (const [i, instance] of reuseInstances(this.instances, earlier).entries()) this.instances[i] = instance;
    this.byId = undefined;
    this.views.clear();
  }

  /** The key of the product that an object or an instance belongs to. What all products share has none. */
  ownerOf(id: string): string | undefined {
    this.whole.owners ??= ownersOf(this.whole.design.objects);
    return this.whole.owners(objectIdOf(id));
  }

  /**
   * The mould as if it had this one of its products: with what they share, and none of the others' own parts. Plain ids
   * such as `core-insert` find the product's own. So whatever is written for one product serves each of a family.
   */
  of(member: string): Assembly {
    const { whole } = this;
    const { design, catalog, impression, views } = whole;
    if (productsOf(design).every(({ id }) => memberOf(id) === FIRST_MEMBER)) return whole;
    const objects = () => design.objects.filter(({ id }) => (whole.ownerOf(id) ?? member) === member);
    const view =
      views.get(member) ??
      new Assembly(
        { ...design, objects: objects(), shape: member ? undefined : design.shape },
        catalog,
        impressionOf(impression, member),
        undefined,
        { of: whole, member },
      );
    views.set(member, view);
    return view;
  }

  /** One for each product, and one for a mould that has none. */
  members(): Assembly[] {
    const keys = productsOf(this.whole.design).map(({ id }) => memberOf(id));
    return (keys.length > 0 ? keys : [FIRST_MEMBER]).map((key) => this.of(key));
  }

  /** The same parts, where they are, round another impression. */
  forming(impression: Impression): Assembly {
    return new Assembly(this.design, this.catalog, impression, undefined, { of: this, member: this.member });
  }

  /** The id that a plain one stands for here. Another product's own object is not here, and so gives one that nothing has. */
  private own(id: string): string {
    if (this.member === FIRST_MEMBER || id !== localId(id)) return id;
    const own = memberId(this.member, id);
    return this.evaluation.object(objectIdOf(own)) || this.ownerOf(id) === FIRST_MEMBER ? own : id;
  }

  get names(): Names {
    return this.evaluation.names;
  }

  object(id: string): DesignObject | undefined {
    return this.evaluation.object(this.own(id));
  }

  instance(id: string): Instance | undefined {
    this.byId ??= new Map(this.instances.map((each) => [each.id, each]));
    return this.byId.get(this.own(id));
  }

  byRole(...roles: Role[]): Instance[] {
    return this.instances.filter(({ role }) => roles.includes(role));
  }

  /** The project's copy of an item, or else the catalogue's. */
  item(id: string): CatalogItem | undefined {
    return this.evaluation.items.get(id);
  }

  /** The item of a part or of an instance. */
  itemOf(id: string): CatalogItem | undefined {
    const object = this.object(objectIdOf(id));
    return object?.type === "part" ? this.item(object.item) : undefined;
  }

  /** That of the nearest group with a role, from an object or an instance upwards. */
  groupRole(id: string | undefined): Group["role"] {
    const object = this.object(objectIdOf(id ?? ""));
    return object && ((object.type === "group" && object.role) || this.groupRole(object.parent));
  }

  colourOf(id: string): string {
    const item = this.itemOf(id);
    return colourFor(roleOf(item), item?.cutFrom ? "sub" : (item?.forms ?? this.groupRole(id)));
  }

  /** Absent if the object has no such value, or it could not be worked out. */
  value(plain: string, key: string): number | undefined {
    const id = this.own(plain);
    const keys = this.knownKeys.get(id) ?? this.evaluation.keysOf(id);
    this.knownKeys.set(id, keys);
    if (!keys.includes(key)) return undefined;
    const value = attempt(() => this.evaluation.value(id, key));
    return value instanceof Fault ? undefined : value;
  }

  values(id: string, ...keys: string[]): (number | undefined)[] {
    return keys.map((key) => this.value(id, key));
  }

  /** The names of an object's values: those that can be set, and those that follow. */
  keys(id: string): string[] {
    return this.evaluation.keysOf(this.own(id));
  }

  fields(id: string): Field[] {
    const object = this.object(id);
    return object ? sourcesOf(object, this.evaluation).map((source) => fieldOf(object, source, this.evaluation)) : [];
  }

  /** The field that people edit to change this one: itself, or the plate stack's value that it is tied to. */
  driverOf(field: Field): Field {
    const [, id, key] = /^\[([a-z0-9-]+)\]::(\w+)$/.exec(field.expression) ?? [];
    const feature = this.object(id ?? "");
    const isTied =
      feature?.type === "feature" &&
      feature.kind === "stack" &&
      feature.choices[key] === field.object &&
      field.path === "params.thickness";
    return (isTied && this.fields(id).find(({ path }) => path === `params.${key}`)) || field;
  }

  /** The fields whose expressions name a value. */
  usersOf({ id, key }: ValueRef): { object: DesignObject; source: Source }[] {
    if (!this.users) {
      this.users = new Map();
      for (const object of this.design.objects)
        for (const source of sourcesOf(object, this.evaluation))
          for (const name of new Set(
            referencesIn(source.expression, object.id).map((value) => `${value.id} ${value.key}`),
          ))
            this.users.get(name)?.push({ object, source }) ?? this.users.set(name, [{ object, source }]);
    }
    return this.users.get(`${id} ${key}`) ?? [];
  }

  placement(id: string): Solution | undefined {
    const object = this.object(id);
    const solution = object?.type === "part" ? attempt(() => placementOf(object, this.evaluation)) : undefined;
    return solution instanceof Fault ? undefined : solution;
  }

  /** What a pattern makes, with the pattern that repeats it. Absent if it cannot be worked out. */
  copies(id: string): Copy[] | undefined {
    const object = this.object(id);
    const copies = object?.type === "feature" ? attempt(() => patternCopies(object, this.evaluation)) : undefined;
    return copies instanceof Fault ? undefined : copies;
  }

  isSuppressed(id: string): boolean {
    const object = this.object(id);
    return object !== undefined && attempt(() => this.evaluation.isActive(object)) === false;
  }

  /** A fault as a sentence that names its object and field. */
  describe({ object: id, path, message }: Fault): string {
    const object = this.object(id);
    if (!object) return `${message}.`;
    const [group, key] = path.split(".");
    const mate =
      object.type === "part" && group === "mates" && Object.hasOwn(object.mates, key ?? "")
        ? object.mates[key]
        : undefined;
    const label =
      object.type === "parameter"
        ? undefined
        : sourcesOf(object, this.evaluation).find((source) => source.path === path)?.label;
    const isName = object.type === "feature" && object.kind === "stack";
    const field = mate
      ? `, mate "${describeMate(mate, this)}"`
      : label
        ? `, ${isName ? label : label[0].toLowerCase() + label.slice(1)}`
        : "";
    return `${object.name}${field}: ${message}${message.endsWith("?") ? "" : "."}`;
  }

  /** Findings name other objects, and a feature's rules read theirs, so only a clean result is kept for later. */
  private resolved(object: DesignObject): Resolved {
    const { evaluation } = this;
    const computed = evaluation.graph.computed;
    const kept = evaluation.once(object.id, RESOLVED, () => resolve(object, evaluation));
    const isFresh = evaluation.graph.computed > computed;
    return isFresh || (kept.findings.length === 0 && object.type !== "feature") ? kept : resolve(object, evaluation);
  }

  private take(object: DesignObject, { instances, findings, operation }: Resolved): void {
    if (this.instances.length + instances.length > MAX_INSTANCES)
      throw new Fault(object.id, "pattern", "range", `A mould may have at most ${MAX_INSTANCES} parts`);
    for (const instance of instances) this.instances.push(instance);
    for (const finding of findings) this.findings.push(finding);
    if (operation) this.operations.push({ part: object.parent, settings: operation });
  }

  /** One finding a cause, however many objects it stops. */
  private reportFaults(): void {
    const stopped = new Map<Fault, number>();
    for (const [id, fault] of this.faults)
      if (fault.code !== "pending") stopped.set(fault, (stopped.get(fault) ?? 0) + Number(id !== fault.object));
    for (const [fault, waiting] of stopped) {
      const details = { code: fault.code, cause: this.describe(fault), waiting };
      this.findings.push(faulty(fault.path, [{ id: fault.object, name: fault.object }], {}, details));
    }
  }
}
