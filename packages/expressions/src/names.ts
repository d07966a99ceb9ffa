import { type Design, type DesignObject, MOULD_ID } from "@toolroom/model";
import { ExpressionError } from "./error.ts";
import { CONSTANTS } from "./functions.ts";
import { parse } from "./parse.ts";
import { closest } from "./suggest.ts";
import { type Reference, tokenize } from "./tokens.ts";

export interface ValueRef {
  id: string;
  key: string;
}

export const isName = (text: string): boolean => /^[\p{L}_][\p{L}\p{M}\d_]*$/u.test(text) && !CONSTANTS.has(text);

function handleFor({ type, name }: DesignObject): string {
  if (type === "parameter" && isName(name)) return name;
  const words = name.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? [];
  const handle = words.join("_");
  return isName(handle) ? handle : `_${handle}`;
}

/** Adds `_2`, `_3`… to a name that is taken. Design order decides, so every peer agrees. */
function claim<T>(taken: Map<string, T>, wanted: string, value: T): string {
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted}_${n}`;
  taken.set(name, value);
  return name;
}

function replaceReferences(source: string, replace: (reference: Reference) => string | undefined): string {
  let result = "";
  let copied = 0;
  for (const token of tokenize(source)) {
    if (token.kind !== "reference") continue;
    result += source.slice(copied, token.start) + (replace(token.reference) ?? token.text);
    copied = token.end;
  }
  return result + source.slice(copied);
}

/**
 * Translates between expressions as stored, which hold ids, and as people read and type them:
 * `a_plate::thickness`, or a short name such as a parameter's or `gp_dis_x`.
 */
export class Names {
  private readonly objects: Map<string, DesignObject>;
  private readonly handles = new Map<string, string>();
  private readonly byHandle = new Map([[MOULD_ID, MOULD_ID]]);
  private readonly shortNames = new Map<string, string>();
  private readonly byShortName = new Map<string, ValueRef>();
  private readonly keysOf: (id: string) => string[];

  /** `keysOf` lists the values that an object has. */
  constructor(design: Design, keysOf: (id: string) => string[]) {
    this.keysOf = keysOf;
    this.objects = new Map(design.objects.map((object) => [object.id, object]));
    const shorten = (name: string, id: string, key: string) =>
      this.shortNames.set(`${id} ${key}`, claim(this.byShortName, name, { id, key }));
    for (const object of design.objects) {
      if (object.type === "parameter") shorten(handleFor(object), object.id, "value");
      else this.handles.set(object.id, claim(this.byHandle, handleFor(object), object.id));
      if (object.type === "feature" && object.prefix)
        for (const key of keysOf(object.id)) shorten(`${object.prefix}_${key}`, object.id, key);
    }
  }

  /** How an expression of `from` refers to a value. */
  nameOf({ id, key }: ValueRef, from?: string): string {
    const short = this.shortNames.get(`${id} ${key}`);
    if (short !== undefined) return this.ownKeys(from).includes(short) ? `${MOULD_ID}::${short}` : short;
    return `${this.handles.get(id) ?? `[${id}]`}::${key}`;
  }

  /** Every name that an expression of `from` can use. */
  available(from?: string): string[] {
    const others = [...this.objects.keys()].filter((id) => id !== from);
    return [
      ...this.ownKeys(from),
      ...others.flatMap((id) => this.keysOf(id).map((key) => this.nameOf({ id, key }, from))),
    ];
  }

  /** The value that a typed name stands for. */
  find({ id, scope, name }: Reference, from?: string): ValueRef {
    if (id !== undefined) return { id, key: name };
    const owner = scope === undefined ? from : this.byHandle.get(scope.toLowerCase());
    if (owner !== undefined && this.ownKeys(owner).includes(name)) return { id: owner, key: name };
    const short = this.byShortName.get(name);
    if (short && (scope === undefined || this.isWithin(short.id, owner))) return short;
    const typed = scope === undefined ? name : `${scope}::${name}`;
    const guess = closest(typed, this.available(from));
    throw new ExpressionError(`There is nothing named "${typed}"${guess ? `. Did you mean ${guess}?` : ""}`);
  }

  /** A typed expression as it is stored. Throws if it is malformed or names something unknown. */
  store(typed: string, from?: string): string {
    const source = typed.trim().replace(/^=\s*/, "");
    parse(source);
    return replaceReferences(source, (reference) => {
      const bare = reference.id === undefined && reference.scope === undefined;
      if (bare && (CONSTANTS.has(reference.name) || this.ownKeys(from).includes(reference.name))) return undefined;
      const { id, key } = this.find(reference, from);
      return `[${id}]::${key}`;
    });
  }

  /** A stored expression as people read it. One that cannot be read is shown as it is. */
  show(stored: string, from?: string): string {
    try {
      return replaceReferences(stored, ({ id, name }) =>
        id === undefined ? undefined : this.nameOf({ id, key: name }, from),
      );
    } catch (error) {
      if (error instanceof ExpressionError) return stored;
      throw error;
    }
  }

  private ownKeys(id: string | undefined): string[] {
    return id === undefined || !this.handles.has(id) ? [] : this.keysOf(id);
  }

  private isWithin(id: string, ancestor: string | undefined): boolean {
    for (let at: string | undefined = id; at !== undefined; at = this.objects.get(at)?.parent)
      if (at === ancestor) return true;
    return ancestor === MOULD_ID;
  }
}
