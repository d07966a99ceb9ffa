import { InputError } from "@toolroom/model";

/** A reference, such as `#12`, or an enumeration, such as `.MILLI.` */
class Word {
  constructor(readonly text: string) {}
}

type Value = number | string | Word | Value[] | undefined;

const TOKEN =
  /\s*(?:\/\*.*?\*\/|'((?:[^']|'')*)'|([-+]?\.?\d[\d.]*(?:E[-+]?\d+)?)|(#\d+|\.\w+\.)|(!?[A-Z][\w-]*)|(\S))/isy;

const damaged = (cause: string) => new InputError(`its records are damaged: ${cause}. Export it again.`);

/** ISO 10303-21 spells other letters in hexadecimal: `\X\E4` for one byte, `\X2\00E4\X0\` for runs of two. */
const unescaped = (text: string): string =>
  text
    .replaceAll("\n", "")
    .replace(
      /''|\\\\|\\X\\([\dA-F]{2})|\\X2\\([\dA-F]+)\\X0\\/gi,
      (all, byte?: string, wide?: string) =>
        (byte ?? wide)?.replace(/.{2,4}/g, (hex) => String.fromCharCode(Number.parseInt(hex, 16))) ?? all[0],
    );

/** One numbered record. A complex one is several types at once, each with its own attributes. */
export class StepRecord {
  readonly parts = new Map<string, Value[]>();

  constructor(
    readonly id: string,
    private readonly all: Map<string, StepRecord>,
  ) {}

  /** The attributes that it has as the first of its types that matches. */
  as(type: RegExp): Attributes | undefined {
    for (const [name, values] of this.parts) if (type.test(name)) return new Attributes(values, this.id, this.all);
  }

  must(type: RegExp): Attributes {
    const attributes = this.as(type);
    if (!attributes) throw damaged(`${this.id} is a ${[...this.parts.keys()].join(" ")}, which does not belong there`);
    return attributes;
  }
}

/** A list of values, each read by its place as the kind that it must be. */
export class Attributes {
  constructor(
    private readonly values: Value[],
    private readonly owner: string,
    private readonly all: Map<string, StepRecord>,
  ) {}

  text(at: number): string {
    const value = this.values.at(at);
    return typeof value === "string" ? value : value instanceof Word ? value.text : "";
  }

  number(at: number): number {
    // A typed value, such as LENGTH_MEASURE(25.4), is read as a list of one.
    const [value] = [this.values.at(at)].flat();
    if (typeof value !== "number" || Number.isNaN(value)) throw damaged(`${this.owner} lacks a number`);
    return value;
  }

  list(at: number): Attributes {
    const value = this.values.at(at);
    if (!Array.isArray(value)) throw damaged(`${this.owner} lacks a list`);
    return new Attributes(value, this.owner, this.all);
  }

  optional(at: number): StepRecord | undefined {
    return this.values.at(at) === undefined ? undefined : this.record(at);
  }

  /** Nothing if the record is missing. */
  known(at: number): StepRecord | undefined {
    return this.all.get(this.text(at));
  }

  record(at: number): StepRecord {
    const record = this.known(at);
    if (!record) throw damaged(`${this.owner} refers to ${this.text(at).slice(0, 20) || "a record"}, which is missing`);
    return record;
  }

  numbers(): number[] {
    return this.values.map((_, at) => this.number(at));
  }

  lists(): Attributes[] {
    return this.values.map((_, at) => this.list(at));
  }

  records(): StepRecord[] {
    return this.values.map((_, at) => this.record(at));
  }
}

/** The numbered records of a STEP file's text. */
export function stepRecords(text: string): StepRecord[] {
  const all = new Map<string, StepRecord>();
  let record: StepRecord | undefined;
  /** The lists that are open. The first holds what comes before a record's `=`. */
  let open: Value[][] = [[]];
  /** How many are open where the record names its types: one more in a complex record. */
  let depth = 0;
  let type = "";
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const [, quoted, number, word, keyword, mark] = token;
    const list = open[open.length - 1];
    if (quoted !== undefined) list.push(unescaped(quoted));
    else if (number) list.push(Number(number));
    else if (word) list.push(new Word(word.toUpperCase()));
    else if (keyword) {
      depth ||= open.length;
      type = keyword.toUpperCase();
    } else if (mark === "$" || mark === "*") list.push(undefined);
    else if (mark === "(") {
      const inner: Value[] = [];
      if (open.length === depth) record?.parts.set(type, inner);
      list.push(inner);
      open.push(inner);
    } else if (mark === ")" && open.length > 1) open.pop();
    else if (mark === "=" && list[0] instanceof Word) {
      record = new StepRecord(list[0].text, all);
      all.set(record.id, record);
    } else if (mark === ";") [record, open, depth] = [undefined, [[]], 0];
  }
  return [...all.values()];
}
