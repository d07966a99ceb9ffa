import type { Assembly, Instance } from "@toolroom/assembly";
import {
  assemblySubject,
  axesOf,
  coolingSubject,
  drawSheets,
  ejectorSubject,
  partSubject,
  type Solid,
  type Stamp,
  type Subject,
} from "@toolroom/drawings";
import { meshBox } from "@toolroom/geometry";
import {
  type Build,
  type BuiltPart,
  boxSize,
  counted,
  type Drawing,
  type DrawingEntry,
  formatNumber,
  framesOf,
  IDENTITY,
  InputError,
  type Mesh,
  objectsOf,
  type PartEdges,
  type Role,
  roleOf,
} from "@toolroom/model";
import { resultKind, threadCache } from "@toolroom/model/cache";
import { movingGroupsOf } from "@toolroom/moulding";
import { keyOf } from "../../cache/cache.ts";
import { askedRelief } from "../../parting/relief.ts";
import { builtRecipes, pocketsOf, type SteelRecipe } from "../../steel/recipe.ts";
import { mouldingSide } from "../../steel/sides.ts";
import { namedPockets } from "./cuts.ts";
import { featuresOf } from "./features.ts";
import { drawingList, ejectorsOf } from "./list.ts";

/** A design with its build. The assembly has the build's measurements. */
export interface Drawn {
  assembly: Assembly;
  build: Build;
  meshOf(hash: string): Mesh;
  /** Of the parts that the product shapes, for their own drawings. */
  edges?: PartEdges[];
}

const HATCHED: Role[] = [
  "plate",
  "insert",
  "slide",
  "lifter",
  "own",
  "guide-bush",
  "sprue-bush",
  "manifold",
  "hot-nozzle",
  "locating-ring",
  "interlock",
];

const FEATURES = resultKind<ReturnType<typeof featuresOf>>();

/** The drawings of one state of a design. The kernel must be loaded. */
export class DrawingSet {
  readonly list: DrawingEntry[];
  private readonly recipeOf: (part: BuiltPart) => SteelRecipe | undefined;
  private readonly instances: Map<string, Instance>;

  /** With `isAnonymous`, a part's tables do not name the other parts that its holes are for. */
  constructor(
    private readonly given: Drawn,
    private readonly stamp: Omit<Stamp, "errors">,
    private readonly isAnonymous = false,
  ) {
    this.list = drawingList(given.assembly, given.build);
    this.recipeOf = builtRecipes(given.assembly, given.meshOf);
    this.instances = new Map(given.assembly.instances.map((instance) => [instance.id, instance]));
  }

  /** `id` is a drawing's, or that of any part that is made from one. */
  draw(id: string): Drawing {
    const entry = this.list.find((each) => each.id === id || each.parts.includes(id));
    if (!entry) throw new InputError(`There is no drawing "${id}".`);
    const { assembly, build } = this.given;
    const errors = build.findings.filter(({ severity }) => severity === "error").length;
    return drawSheets(this.subjectOf(entry), objectsOf(assembly.design, "annotation"), { ...this.stamp, errors });
  }

  private subjectOf(entry: DrawingEntry): Subject {
    if (entry.id === ":assembly") return this.mould();
    if (entry.id === ":cooling") return this.cooling();
    return entry.id === ":ejectors" ? this.ejectors() : this.part(entry);
  }

  private solidOf(part: BuiltPart): Solid {
    const { id, mesh: hash, frame } = part;
    const recipe = this.recipeOf(part);
    const axes = axesOf(
      recipe ? [...recipe.forms.map((form) => ({ form, frame: IDENTITY })), ...pocketsOf(recipe)] : [],
    );
    return {
      id,
      hash,
      mesh: this.given.meshOf(hash),
      frame,
      axes,
      cut: HATCHED.includes(roleOf(part)) ? "hatched" : "plain",
    };
  }

  private part({ id, title, parts }: DrawingEntry): Subject {
    const { build } = this.given;
    const part = build.parts.find((each) => each.id === id);
    const recipe = part && this.recipeOf(part);
    if (!part || !recipe) throw new InputError(`${title} is no longer in the design.`);
    const { instance } = recipe;
    const exact = this.given.edges?.find(({ mesh }) => mesh === part.mesh);
    const edges = exact && "edges" in exact ? exact : undefined;
    const solid = { ...this.solidOf(part), edges, frame: IDENTITY, cut: "hatched" as const };
    const cuts = namedPockets(recipe).map((cut) => (this.isAnonymous && !cut.isOwn ? { ...cut, use: "" } : cut));
    const moulding = mouldingSide(instance);
    const { closed, ...found } = threadCache.get(FEATURES, keyOf(part.mesh, cuts, moulding), () =>
      featuresOf(solid.mesh, cuts, moulding),
    );
    const line = build.bom.find((each) => each.parts.includes(id));
    const added = recipe.forms.filter(({ cut }) => !cut);
    const isBlock = added.length === 1 && added[0].kind === "block" && !added[0].frame;
    return partSubject({
      ...found,
      title,
      solid,
      material: [instance.material, line?.hardness].filter(Boolean).join(", "),
      quantity: parts.length,
      mass: line?.mass ?? 0,
      steel: line?.steel,
      moulding,
      isMoulded: recipe.isMoulded,
      notes: [
        ...(line && !line.steel ? [`Made from a bought part: ${line.code}.`] : []),
        ...(exact && "faceted" in exact ? [`Its moulding faces are drawn from facets: ${exact.faceted}.`] : []),
        ...(instance.half === "cavity" ? this.reliefNotes() : []),
        ...(isBlock ? [] : ["Its outer shape: to the 3D model."]),
        ...(line?.tolerances.length ? [`Limits: ${line.tolerances.join("; ")}.`] : []),
        ...(closed > 0 ? [`Not listed: ${counted(closed, "bore")} that no tool can reach from any face.`] : []),
      ],
    });
  }

  private reliefNotes(): string[] {
    const relief = askedRelief(this.given.assembly);
    if (!relief) return [];
    const [land, depth] = [relief.width, relief.depth].map((mm) => formatNumber(mm, 2));
    return [`Parting face: relieved ${depth} deep where it reaches beyond a land ${land} wide, to the 3D model.`];
  }

  private mould(): Subject {
    const { assembly, build, meshOf } = this.given;
    const groupOf = movingGroupsOf(assembly);
    const isFixed = (instance: Instance) => !["core", "ejection"].includes(groupOf(instance));
    const products = build.products.flatMap((product) => {
      const { id, mesh: hash } = product;
      return framesOf(build, product).map(
        (frame, i): Solid => ({ id: `${id}/${i + 1}`, hash, mesh: meshOf(hash), frame, axes: [], cut: "filled" }),
      );
    });
    return assemblySubject({
      solids: [...build.parts.map((part) => this.solidOf(part)), ...products],
      fixed: new Set(assembly.instances.filter(isFixed).map(({ id }) => id)),
      bom: build.bom,
    });
  }

  private cooling(): Subject {
    const { assembly, build } = this.given;
    const named = (part: BuiltPart) => ({ name: part.name, solid: this.solidOf(part) });
    const isNipple = ({ object }: BuiltPart) => assembly.value(object, "recess") !== undefined;
    const steel = build.parts
      .filter((part) => roleOf(part) === "plate" || roleOf(part) === "insert")
      .map((part) => ({
        solid: this.solidOf(part),
        sources: new Set(
          this.recipeOf(part)?.cuts.flatMap(({ source, pockets }) =>
            source && pockets.length > 0 ? source.instance.id : [],
          ),
        ),
      }));
    return coolingSubject(
      build.circuits.map((circuit) => ({
        ...circuit,
        lines: build.channels.filter(({ id }) => circuit.parts.includes(id)).map(named),
        ports: build.parts.filter((part) => circuit.parts.includes(part.id) && isNipple(part)).map(named),
        fittings: build.parts
          .filter((part) => circuit.parts.includes(part.id) && !isNipple(part))
          .map((part) => this.solidOf(part)),
        hosts: steel.filter(({ sources }) => circuit.parts.some((id) => sources.has(id))).map(({ solid }) => solid),
      })),
    );
  }

  private ejectors(): Subject {
    const { build, meshOf } = this.given;
    const ejectors = ejectorsOf(build).map((part) => {
      const [solid, instance] = [this.solidOf(part), this.instances.get(part.id)];
      const { positions } = meshOf(part.mesh);
      const { max } = meshBox(solid.mesh);
      const shank = instance?.shape.real.flatMap((form) => (form.cut ? [] : form)).at(-1);
      const width = shank?.kind === "round" ? (shank.profile.at(-1)?.[0] ?? 0) : boxSize(part.box)[0];
      // Within two widths of its top, a square tip has corners at one height only.
      const isShaped = positions.some((z, i) => i % 3 === 2 && z < max[2] - 0.005 && z > max[2] - 2 * width);
      const tip = instance?.item.trimTo && isShaped ? "shaped to the core" : "square";
      return { name: part.name, solid, code: instance?.code ?? "", width: boxSize(part.box)[0], tip };
    });
    const cores = build.parts.filter(({ id }) => this.instances.get(id)?.half === "core");
    return ejectorSubject(
      ejectors,
      cores.map((part) => this.solidOf(part)),
      build.motion?.stroke,
    );
  }
}
