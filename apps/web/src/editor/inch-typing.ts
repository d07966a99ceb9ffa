import { evaluate, type Node, parse } from "@toolroom/expressions";
import { formatNumber, InputError } from "@toolroom/model";
import { MM_AN_INCH } from "../ui/lengths.ts";

/** Functions whose arguments are lengths when their result is one. */
const KEEP_LENGTH = ["min", "max", "clamp", "abs", "round", "ceil", "floor", "at_least", "mod", "hypot"];
const OF_LENGTHS = ["stock_up", "stock_down", "core_z", "cavity_z"];

const FRACTION = /(?<![\p{L}\d_.,])(?:(\d+)\s+)?(\d+)\s*\/\s*(\d+)\s*(?:in\b|")/giu;
const MIXED_NUMBER = /^(\s*-?\s*\d+\s+\d+\s*\/\s*\d+)\s*$/;
const ONE_SIGN_FRACTION = /(?<![\p{L}\d_.,])(?:(\d+)\s*)?([¼-¾⅐-⅞])(?![\d.])/gu;
const HYPHENATED = /(?<![\p{L}\d_.,])(\d+)-(\d+\/\d+|[¼-¾⅐-⅞])(\s*(?:in\b|"))?/iu;
const INCH_MARK = /(?<=[\d.¼-¾⅐-⅞]\s*)(?:[″”“]|['’′]{2}|inch(?:es)?(?![\p{L}\d_]))/giu;

const textOf = (source: string, { start, end }: Node) => source.slice(start, end);

/** Whether there is no name and no unit in it. */
function isBare(source: string, node: Node): boolean {
  if (node.kind === "number") return /[\d.]$/.test(textOf(source, node));
  if (node.kind === "unary") return isBare(source, node.operand);
  return node.kind === "binary" && isBare(source, node.left) && isBare(source, node.right);
}

/** The numbers that stand for a length and have no unit, in an expression that is a length. Factors are not among them. */
function bareLengths(source: string, node: Node): Node[] {
  const within = (...nodes: Node[]) => nodes.flatMap((each) => bareLengths(source, each));
  switch (node.kind) {
    case "number":
      return node.value !== 0 && isBare(source, node) ? [node] : [];
    case "unary":
      return within(node.operand);
    case "call":
      return [...KEEP_LENGTH, ...OF_LENGTHS].includes(node.name) ? within(...node.args) : [];
    case "conditional":
      return within(node.test, node.yes, node.no);
    case "binary": {
      const { operator, left, right } = node;
      if (operator === "==" || operator === "!=") return [];
      if (operator !== "*" && operator !== "/" && operator !== "^") return within(left, right);
      // One side of a product is the length: the side with a name or a unit, if just one has.
      if (isBare(source, right)) return within(left);
      return isBare(source, left) && operator === "*" ? within(right) : [];
    }
    default:
      return [];
  }
}

/** Undoes what phone keyboards and word processors make of the inch mark, the fraction bar and the minus. */
const inPlainSigns = (typed: string) => typed.replace(INCH_MARK, '"').replaceAll("⁄", "/").replace(/[−–]/g, "-");

function refuseHyphenated(source: string, { isInch }: { isInch: boolean }): void {
  const [hyphenated, whole, fraction, mark = ""] = HYPHENATED.exec(source) ?? [];
  if (hyphenated && (isInch || mark))
    throw new InputError(
      `"${hyphenated}" could be a difference: write ${whole} ${fraction}${mark} or ${whole} - ${fraction}${mark}`,
    );
}

function decimal(whole: string | undefined, over: string, under: string): string {
  if (Number(under) === 0) throw new InputError("A fraction cannot be over zero");
  return formatNumber(Number(whole ?? 0) + Number(over) / Number(under), 9);
}

/** `1 1/4"` or `1¼″` as 1.25 inches. The expression language would divide by four inches. */
export function withInchFractions(typed: string): string {
  const source = inPlainSigns(typed);
  refuseHyphenated(source, { isInch: false });
  return source
    .replace(
      FRACTION,
      (_, whole: string | undefined, over: string, under: string) => `${decimal(whole, over, under)}in`,
    )
    .replace(ONE_SIGN_FRACTION, (_, whole: string | undefined, sign: string) => {
      const [over, under] = sign.normalize("NFKD").split("⁄");
      return decimal(whole, over, under);
    });
}

/**
 * What a person who reads inches has typed for a length, in the stored language, whose unit is the millimetre.
 * Numbers alone are inches. Beside a name or a unit, a length must say what it is in.
 */
export function typedInInches(typed: string): string {
  const plain = inPlainSigns(typed);
  refuseHyphenated(plain, { isInch: true });
  const source = withInchFractions(plain.replace(MIXED_NUMBER, "$1in"));
  const tree = parse(source);
  const value = () => evaluate(source, { value: () => 0 });
  if (isBare(source, tree)) return formatNumber(value() * MM_AN_INCH, 7);
  const [bare] = bareLengths(source, tree).map((node) => textOf(source, node));
  if (bare) throw new InputError(`Give ${bare} its unit: ${bare}in or ${bare}mm`);
  return /^\s*-?[\d.,]+\s*(in|"|mm)\s*$/i.test(source) ? formatNumber(value(), 7) : source;
}

/** A stored length for that person to edit, such that typing it back means the same. */
export function editedInInches(stored: string): string {
  // A true division by inches must not come back as a fraction of one.
  const source = stored.replace(/\/\s*(\d+\s*(?:in\b|"))/g, "/ ($1)");
  try {
    const tree = parse(source);
    if (!Number.isNaN(Number(source))) {
      const inches = formatNumber(Number(source) / MM_AN_INCH, 6);
      return Math.abs(Number(inches) * MM_AN_INCH - Number(source)) < 1e-9 ? inches : `${source}mm`;
    }
    if (isBare(source, tree)) return `(${source}) * 1mm`;
    return bareLengths(source, tree).reduceRight(
      (text, { end }) => `${text.slice(0, end)}mm${text.slice(end)}`,
      source,
    );
  } catch (error) {
    if (error instanceof InputError) return source;
    throw error;
  }
}
