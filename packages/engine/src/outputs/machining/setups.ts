import { type Assembly, choiceOf, type Instance, metalOf, ownTools, regionOf } from "@toolroom/assembly";
import { cutPockets, type Kernel, toMesh, withKernel } from "@toolroom/geometry";
import {
  boxSize,
  type CuttingClass,
  type Form,
  type LibraryTool,
  makesHoles,
  type ObjectOf,
  type OperationSettings,
  objectsOf,
  type Pocket,
  placeBox,
  type Setup,
  stanceOf,
  type Unmade,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { type HashedMesh, hashed, keyOf, keyOfLists, textOf } from "../../cache/cache.ts";
import type { PlacedProduct } from "../../product/placing.ts";
import { SurveyStage } from "../../steel/hole-surveys.ts";
import type { Blank, PocketedPart } from "../../steel/part.ts";
import { atMidTolerance, fitsOf, groovesOf, isSeated } from "../../steel/recesses.ts";
import { inCuttingOrder } from "../../steel/recipe.ts";
import { mouldingSide, SIDES, toProgram } from "../../steel/sides.ts";
import { guidesIn } from "../../steel/slots.ts";
import { isCurved, OPPOSITE, type Work, workOn } from "../../steel/survey.ts";
import { stockOf } from "../../steel/tilted.ts";
import { keyed } from "./keys.ts";
import { placeRegion } from "./surfaces.ts";

/** What the rest of the build lends to its set-ups. */
export interface Surroundings {
  assembly: Assembly;
  product: PlacedProduct | undefined;
  blankOf(instance: Instance): Blank;
  /** Has the build carry a mesh, and gives its hash. */
  named(mesh: HashedMesh): string;
}

type Operation = { object: ObjectOf<"operation">; settings: OperationSettings };

const WORK = resultKind<Work>();
const MILLED = resultKind<HashedMesh>();
const SETUPS = resultKind<{ setups: Setup[]; meshes: HashedMesh[] }>();

function unmadeOf(pockets: Pocket[], ruleOf: (index: number) => Unmade["rule"] | undefined): Unmade[] {
  return (["inclined", "hidden"] as const).flatMap((rule) =>
    [true, false].flatMap((seated) => {
      const count = pockets.filter(({ form }, i) => ruleOf(i) === rule && isSeated(form) === seated).length;
      return count > 0 ? { rule, isSeated: seated, count } : [];
    }),
  );
}

/**
 * One set-up for each side of a part on which an operation has work. End mills follow a mesh that has only
 * that side's pockets, and no holes, so moving a pin or a screw leaves their toolpaths as they are.
 */
export class SetupStages {
  private readonly surveys: SurveyStage;

  constructor(private readonly cache: ResultCache) {
    this.surveys = new SurveyStage(cache);
  }

  of(parts: PocketedPart[], around: Surroundings): Setup[] {
    const { assembly } = around;
    const tools = ownTools(assembly);
    const objects = objectsOf(assembly.design, "operation").filter(({ id }) => !assembly.isSuppressed(id));
    const settingsOf = new Map(assembly.operations.map(({ settings }) => [settings.id, settings]));
    const setups = new Map<string, Setup>();
    const toolsKey = keyOf(tools);
    for (const part of parts) {
      const own = objects.filter(({ parent }) => parent === part.instance.object.id);
      const operations = own.flatMap((object) => {
        const settings = settingsOf.get(object.id);
        return settings ? { object, settings } : [];
      });
      // A program that lacked one of its operations, the roughing say, would break cutters.
      if (!tools || operations.length === 0 || operations.length < own.length) continue;
      const cutting = metalOf(assembly, part.instance.material)?.cutting;
      if (!cutting) continue;
      // A region is placed by the product's faces and by other objects.
      const placing = own.some((object) => regionOf(object)) && assembly;
      const inputs = [
        part.hash,
        part.blank.key,
        toolsKey,
        cutting,
        JSON.stringify(operations.map(({ settings }) => settings)),
        placing,
        ...own,
        part.recipe,
        JSON.stringify(guidesIn(part, assembly)),
      ];
      const made = this.cache.memo(SETUPS, part.instance, inputs, () => {
        const meshes: HashedMesh[] = [];
        const named = (mesh: HashedMesh) => {
          meshes.push(mesh);
          return mesh.hash;
        };
        return { setups: this.ofPart(part, operations, tools, cutting, { ...around, named }), meshes };
      });
      for (const mesh of made.meshes) around.named(mesh);
      for (const setup of made.setups) {
        // Copies in a pattern share a program wherever their work is the same.
        const content = keyOf(part.instance.object.id, setup.operations.at(-1)?.key, setup.mesh, setup.unmade);
        const first = setups.get(content);
        setups.set(content, first ? { ...first, copies: [...(first.copies ?? []), setup.part] } : setup);
      }
    }
    return [...setups.values()].sort((a, b) => Number(b.role === "impression") - Number(a.role === "impression"));
  }

  private ofPart(
    part: PocketedPart,
    all: Operation[],
    tools: LibraryTool[],
    cutting: CuttingClass,
    around: Surroundings,
  ): Setup[] {
    const { instance, blank } = part;
    const { item, half } = instance;
    const moulding = mouldingSide(instance);
    const main = moulding ?? "top";
    const pockets = [
      ...inCuttingOrder(part.recipe).flatMap((cuts) => cuts.flatMap((cut) => cut.pockets)),
      ...guidesIn(part, around.assembly),
    ];
    const work = this.cache.get(WORK, keyOfLists(keyOf(part.hash, blank.box, main), pockets), () =>
      workOn(
        part.mesh,
        blank.box,
        pockets,
        main,
        moulding && OPPOSITE[moulding],
        this.surveys.within(blank.key, pockets),
      ),
    );
    const added = part.recipe.forms.filter(({ cut }) => !cut);
    const isShaped = Boolean(moulding || item.action) || added.length > 1 || added[0]?.kind !== "block";
    const isFirst = (operation: Operation, i: number, some: Operation[]) =>
      i === some.findIndex(({ settings }) => settings.kind === operation.settings.kind);
    const drilling = all.filter(
      ({ object, settings }) =>
        makesHoles(settings.kind) && ["all", "others", "tilted"].includes(choiceOf(object, "side") ?? ""),
    );
    const wiring = all.filter(({ settings }) => settings.kind === "wire");
    const special = work.special.filter(({ slots, holes }) =>
      slots ? wiring.length > 0 : !holes || drilling.length > 0,
    );
    // The work is kept by what the pockets are, so its own may be an earlier build's.
    const made = new Set(special.flatMap((each) => each.pockets.map(textOf)));
    const isLeft = pockets.map((pocket) => made.size === 0 || !made.has(textOf(pocket)));
    let unmade = unmadeOf(pockets, (i) => (isLeft[i] ? work.unmade[i] : undefined));
    const setupOf = (own: Omit<Setup, "key" | "part" | "cutting" | "operations">, operations: OperationSettings[]) => {
      const setup = { part: instance.id, ...own, cutting, unmade };
      unmade = [];
      const whole = { ...setup, ...keyed(operations, setup, tools) };
      return { key: keyOf(whole), ...whole };
    };

    const sides = [...new Set([main, OPPOSITE[main], ...SIDES.flat()])].flatMap((side): Setup[] => {
      const milled = pockets.filter((_, i) => isLeft[i] && work.milledFrom[i] === side);
      const holes = work.holes.get(side) ?? [];
      const hasShape = isShaped && side === main;
      const frame = toProgram(side, blank.box);
      const stock = placeBox(frame, blank.box);
      const grooves = groovesOf(milled, frame, stock);
      // An impression's own square corners are for its electrodes.
      const fits = fitsOf(milled, frame, stock).filter(({ isFit }) => isFit || side !== moulding);
      const hasWork = ({ object, settings: { kind } }: Operation) => {
        const from = choiceOf(object, "side") ?? "tilted";
        if (
          from !== side &&
          from !== "all" &&
          from !== (side === main ? "main" : "") &&
          !(from === "others" && side !== moulding)
        )
          return false;
        if (makesHoles(kind)) return holes.length > 0 || (kind === "bore" && grooves.length > 0);
        const needsCurves = from !== side && ["finish", "waterline", "pencil"].includes(kind);
        return hasShape || (needsCurves ? milled.some((pocket) => isCurved(pocket, side)) : milled.length > 0);
      };
      const operations = all.filter(hasWork);
      if (operations.every(({ settings }) => settings.kind === "spark")) return [];

      const isDrilled = operations.some(({ settings }) => makesHoles(settings.kind));
      const unholed = around.named(this.millingMesh(part, milled, hasShape, around));
      const setup = {
        name: side === moulding ? instance.name : `${instance.name}, ${side}`,
        side,
        role: side === moulding ? ("impression" as const) : ("plate" as const),
        ...(isDrilled ? { mesh: around.named(part), milled: unholed, holes } : { mesh: unholed }),
        toProgram: frame,
        stock,
        ...(grooves.length > 0 && { grooves }),
        ...(fits.length > 0 && { fits }),
      };
      const placed = operations.map(({ object, settings }) => {
        const region = regionOf(object);
        return region
          ? { ...settings, region: placeRegion(region, around.assembly, frame, half && around.product) }
          : settings;
      });
      return [setupOf(setup, placed)];
    });
    const others = special
      .filter(({ holes, slots }) => holes || slots)
      .map((each) => {
        const { pockets: _, ...stance } = each;
        const role = each.slots ? "wire" : "plate";
        const name = `${instance.name}, ${stanceOf({ ...stance, role })}`;
        const operations = (each.slots ? wiring : drilling).filter(isFirst).map(({ settings }) => settings);
        return setupOf(
          { ...stance, name, role, mesh: around.named(part), stock: stockOf(each, blank.box) },
          operations,
        );
      });
    return [...sides, ...others];
  }

  /** The part's own shape if `hasShape`, and else its block, less the pockets that are milled from one side. */
  private millingMesh(
    { instance, blank: { box } }: PocketedPart,
    pockets: Pocket[],
    hasShape: boolean,
    { blankOf }: Surroundings,
  ): HashedMesh {
    const { shape } = instance;
    const stays = (form: Form) => !form.cut || pockets.some((pocket) => pocket.form === form);
    const start = hasShape
      ? blankOf({
          ...instance,
          shape: {
            ...shape,
            real: shape.real.filter(stays),
            features: shape.features.filter(stays).map(atMidTolerance),
          },
        })
      : { key: keyOf(box), make: (kernel: Kernel) => kernel.Manifold.cube(boxSize(box)).translate(box.min) };
    const others = hasShape
      ? pockets.filter(({ form }) => !shape.real.includes(form) && !shape.features.includes(form))
      : pockets;
    return this.cache.get(MILLED, keyOfLists(start.key, others), () =>
      withKernel((kernel) =>
        hashed(
          toMesh(
            cutPockets(
              kernel,
              start.make(kernel),
              shape.box,
              others.map(({ form, frame }) => ({ form: atMidTolerance(form), frame })),
            ),
          ),
        ),
      ),
    );
  }
}
