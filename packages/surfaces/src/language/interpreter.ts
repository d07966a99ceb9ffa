import { closest } from "@toolroom/expressions";
import { counted, formatNumber, IDENTITY, InputError, TOLERANCE } from "@toolroom/model";
import { nameOf } from "../solids/faces.ts";
import { placeIn, ShapeError, type Span } from "../text/error.ts";
import type { Block, Directive, Expression, Statement } from "../text/syntax.ts";
import { Evaluator, type Scope } from "./evaluator.ts";
import { FUNCTIONS } from "./functions/index.ts";
import { bodyOf } from "./functions/solids.ts";
import { facesOf, number, sizeOf, textOf, type Value } from "./values.ts";

const MAX_MACRO_DEPTH = 32;
const MAX_TURNS = 10_000;

/** What a `return` has given, on its way out of the macro. */
type Returned = Value | undefined;

/** Runs a program's statements. What they make is gathered in the sketch. */
export class Interpreter extends Evaluator {
  /** The uses of macros that are running, outermost first. */
  private readonly uses: { name: string; span: Span }[] = [];

  run(): void {
    this.block(this.program.definition.body, { locals: new Map(), plane: IDENTITY, system: IDENTITY });
  }

  protected fail(span: Span, problem: string): never {
    const { source, macros } = this.program;
    // The same line may work for one use of a macro and fail for another.
    const use = this.uses.findLast(({ name }) => macros.get(name)?.args.length);
    const sentence = /[.?]$/.test(problem) ? problem : `${problem}.`;
    const within = use ? ` This is in ${use.name}, as used at line ${placeIn(source, use.span.from).line}.` : "";
    throw new ShapeError(source, span, sentence + within);
  }

  protected expand({ name, args: names, body }: Block, args: Value[], span: Span, { plane, system }: Scope): Returned {
    if (args.length !== names.length)
      throw new InputError(`${name} takes ${counted(names.length, "argument")}, not ${args.length}`);
    if (this.uses.length >= MAX_MACRO_DEPTH)
      throw new InputError(`Macros are nested more than ${MAX_MACRO_DEPTH} deep. Does ${name} use itself without end?`);
    this.uses.push({ name, span });
    const returned = this.block(body, { locals: new Map(names.map((arg, i) => [arg, args[i]])), plane, system });
    this.uses.pop();
    return returned;
  }

  private block(statements: Statement[], scope: Scope): Returned {
    for (const statement of statements) {
      const returned = this.at(statement.span, () => this.statement(statement, scope));
      if (returned) return returned;
    }
    return undefined;
  }

  private statement(statement: Statement, scope: Scope): Returned {
    switch (statement.kind) {
      case "set":
        return void this.set(statement.name, statement.isLocal, statement.value, scope);
      case "parameter":
        return void this.globals.set(statement.name, this.fromProject(statement.name) ?? number(statement.fallback));
      case "use":
        return void this.use(statement.value, scope);
      case "if":
        return this.block(this.number(statement.test, scope) !== 0 ? statement.body : statement.otherwise, scope);
      case "for":
        return this.loop(statement, scope);
      default:
        return this.direct(statement.kind, statement.value, scope);
    }
  }

  /** A surface takes the first name of the whole program that it is given. */
  private set(name: string, isLocal: boolean, expression: Expression, scope: Scope): void {
    const value = this.evaluate(expression, scope);
    if (isLocal || scope.locals.has(name)) return void scope.locals.set(name, value);
    this.globals.set(name, value);
    const faces = facesOf(value);
    if (faces.length > 0) this.shop.budget.spend(sizeOf(value) / 10);
    // The copy of one named surface is a new surface. That of several keeps their names.
    const isCopyOfOne = faces.every((face) => !face.name) && new Set(faces.map(nameOf)).size === 1;
    for (const face of faces) if (!face.source || isCopyOfOne) face.name ??= name;
  }

  private use(expression: Expression, scope: Scope): void {
    const { tree, span } = expression;
    const name = tree.kind === "call" ? tree.name : tree.kind === "reference" ? tree.reference.name : "";
    const macro = this.program.macros.get(name);
    if (!macro) {
      if (tree.kind === "call" && FUNCTIONS.has(name))
        throw new InputError(`What ${name} makes goes nowhere. Write it as name = ${name}(…)`);
      const guess = closest(name, [...this.program.macros.keys()]);
      throw new InputError(`${name} is not described yet. ${guess ? `Did you mean ${guess}?` : `Add a macro ${name}`}`);
    }
    const args = this.argumentsOf(tree.kind === "call" ? tree.args : [], expression, scope);
    this.expand(
      macro,
      args.map(({ value }) => value),
      span,
      scope,
    );
  }

  private loop(loop: Extract<Statement, { kind: "for" }>, scope: Scope): Returned {
    const [first, last] = [this.number(loop.first, scope), this.number(loop.last, scope)];
    const step = loop.step ? this.number(loop.step, scope) : 1;
    if (step === 0) throw new InputError("The step must not be 0");
    const turns = Math.floor((last - first) / step + 1e-9) + 1;
    if (!(turns <= MAX_TURNS)) throw new InputError(`A loop may turn at most ${MAX_TURNS} times`);
    for (let turn = 0; turn < turns; turn++) {
      this.shop.budget.spend(1);
      scope.locals.set(loop.name, number(first + turn * step));
      const returned = this.block(loop.body, scope);
      if (returned) return returned;
    }
    return undefined;
  }

  private direct(directive: Directive, expression: Expression, scope: Scope): Returned {
    const { shop, sketch } = this;
    const { span } = expression;
    const value = this.evaluate(expression, scope);
    const refuse = (wanted: string) => this.fail(span, `${directive} needs ${wanted}, not a ${value.type}`);
    switch (directive) {
      case "return":
        if (this.uses.length === 0) throw new InputError("Only a macro can return");
        return value;
      case "print":
        return void sketch.print(span, textOf(value));
      case "require":
        if (value.type !== "number") return refuse("a condition");
        if (value.is === 0) this.fail(span, `The program requires ${this.program.source.slice(span.from, span.to)}`);
        return undefined;
      case "plane":
      case "system":
        if (value.type !== "plane") return refuse("a plane or a frame");
        scope[directive] = scope.plane = value.is;
        return undefined;
      case "tolerance":
        if (value.type !== "number") return refuse("a number");
        if (value.is < TOLERANCE.least || value.is > TOLERANCE.most)
          this.fail(
            span,
            `The tolerance must be from ${TOLERANCE.least} to ${TOLERANCE.most} mm, not ${formatNumber(value.is, 6)}`,
          );
        if (sketch.hasSolids) throw new InputError("Give the tolerance before the first solid or feature is made");
        return void sketch.setTolerance(value.is);
      case "product":
        if (value.type !== "solid" && value.type !== "feature") return refuse("a solid, such as sew or thicken makes");
        return void sketch.setProduct(bodyOf(value, shop));
      case "parting":
      case "shutoff":
        if (value.type !== "surface") return refuse("a surface");
        return void sketch.addSheet(directive, value.is);
    }
  }
}
