import type { Vec3 } from "../geometry/vector.ts";

/** Worst first. */
export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Something a designer should know: a sentence with a number and a remedy. */
export interface Finding {
  severity: Severity;
  /** Stable, for programs: `undercut`, `interference`, `expression`… */
  code: string;
  /** Which of its code's rules is broken. Waivers store it, so it stays when the sentence is reworded. */
  rule: string;
  /** The figures that it reports. With no `excess`, a waiver holds for as long as these stay as they are. */
  values: Record<string, number>;
  message: string;
  /** Only a change to the product mends it. Any other finding is the mould's, and a proposal must leave none. */
  about?: "product";
  /** Ids of the objects or pattern instances concerned. */
  parts: string[];
  /** Where to look, in mould coordinates. */
  at?: Vec3;
  /** When to look, as a share of the opening. */
  during?: number;
  /** How bad it is, by a measure of the check's own. A waiver holds for as long as this does not grow. */
  excess?: number;
  /** The waiver that it had before it changed. */
  lapsed?: { id: string; reason: string; by: string };
}

export interface Named {
  id: string;
  name: string;
}

/**
 * All that a sentence can say. `name` and `other` are its first two parts'. `Values` name the figures that a waiver
 * is keyed on. `Details` are whatever else the words need, and are no part of that key.
 */
export type Facts<Values extends string = never, Details = unknown> = Record<Values, number> &
  Details & { name: string; other: string; names: string[]; values: Record<Values, number> };

type Sentence = (facts: never) => string;
type FactsOf<S extends Sentence> = S extends (facts: infer Own) => string ? Own & Facts : never;
type ValuesOf<S extends Sentence> = FactsOf<S>["values"];
type Where = Pick<Finding, "at" | "during" | "excess">;
type DetailsOf<S extends Sentence> = Omit<FactsOf<S>, keyof Facts | keyof ValuesOf<S>> & Where;
type Decided<T, Rules extends Record<string, Sentence>> = T | ((facts: FactsOf<Rules[keyof Rules]>) => T);
type Given<S extends Sentence> =
  Where extends DetailsOf<S>
    ? [values: ValuesOf<S>, details?: DetailsOf<S>]
    : [values: ValuesOf<S>, details: DetailsOf<S>];

const rulesAbout =
  (about: Finding["about"]) =>
  <Rules extends Record<string, Sentence>>(
    severity: Decided<Severity, Rules>,
    code: Decided<string, Rules>,
    rules: Rules,
  ) =>
  <Rule extends "*" extends keyof Rules ? string : keyof Rules & string>(
    rule: Rule,
    parts: Named[],
    ...[values, details]: Given<Rules[Rule extends keyof Rules ? Rule : "*"]>
  ): Finding => {
    const names = parts.map(({ name }) => name);
    const facts = { name: names[0], other: names[1], names, ...details, ...values, values } as never;
    const { at, during, excess }: Where = details ?? {};
    return {
      severity: typeof severity === "string" ? severity : severity(facts),
      code: typeof code === "string" ? code : code(facts),
      rule,
      values,
      message: (rules["*"] ?? rules[rule])(facts),
      parts: parts.map(({ id }) => id),
      ...(about && { about }),
      ...(at && { at }),
      ...(during !== undefined && { during }),
      ...(excess !== undefined && { excess }),
    };
  };

/**
 * Rules of one code that the mould must meet, each with its sentence. Returns what makes their findings.
 * Rules that a catalogue or a field names share one sentence, under `"*"`.
 */
export const defineRules = rulesAbout(undefined);

/** The same for rules that the product breaks, whatever its mould. Each sentence says what to change in the product. */
export const defineProductRules = rulesAbout("product");

/** A number as sentences and tables show it: rounded, with no trailing zeros and no negative zero. */
export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)) + 0);

/** With its sign, as a deviation is written: `+0.018`, `0`, `−0.011`. */
export const formatSigned = (value: number): string =>
  (value > 0 ? "+" : "") + formatNumber(value, 4).replace("-", "−");

export const pointText = (point: Vec3): string => `(${point.map((mm) => formatNumber(mm, 2)).join(", ")})`;

/** "1 body", "2 bodies". */
export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
