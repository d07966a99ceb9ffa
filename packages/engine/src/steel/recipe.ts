import { type Assembly, featureOwners, type Instance, relativeFrame } from "@toolroom/assembly";
import { meshBox } from "@toolroom/geometry";
import {
  type Box,
  type BuiltPart,
  boxesOverlap,
  type Form,
  type FormFeature,
  type Frame,
  formBox,
  IDENTITY,
  IdentityMemo,
  type Mesh,
  type Pocket,
  placeBox,
  roleOf,
  SKIN,
  unionBox,
} from "@toolroom/model";
import { formsCutting, type PocketSource, pocketSourcesOf, sourcesNear } from "@toolroom/moulding";
import { toolsFor } from "./tools.ts";

/** All that one other part, or one of its own forms, takes out of a piece of steel. */
export interface Cut {
  source?: PocketSource;
  /** With neither, it is in the part's catalogue shape. */
  feature?: FormFeature;
  forms: Form[];
  /** Places the forms in the part's coordinates. */
  frame: Frame;
  /** The forms to machine and to draw, one by one, since each has a purpose of its own. */
  pockets: Pocket[];
  /** The same for the kernel, where they are not in the blank already. */
  tools: Pocket[];
}

/**
 * What a part is made from, in its own coordinates. Meshing, machining, checks, drawings and exact solids all read it.
 * It stays the same object until a part near it changes, and a cut until its own source does.
 */
export interface SteelRecipe {
  instance: Instance;
  /** Around the blank. */
  box: Box;
  /** The blank's, in order, each added to those before it or cut from them. */
  forms: Form[];
  /** The product may shape the blank too: an insert, a slide core, or an ejector's tip. */
  isMoulded: boolean;
  /** Its own, and then those of other parts, in the assembly's order. */
  cuts: Cut[];
}

/** Ejectors are what people move most, and an eye bolt follows the centre of gravity whatever they move. */
export const isCutLast = ({ instance: { item } }: PocketSource): boolean =>
  item.trimTo !== undefined || roleOf(item) === "eye-bolt";

/** The cuts that seldom move, and then those that are cut last. */
export function inCuttingOrder({ cuts }: SteelRecipe): [Cut[], Cut[]] {
  const isLast = ({ source }: Cut) => source !== undefined && isCutLast(source);
  return [cuts.filter((cut) => !isLast(cut)), cuts.filter(isLast)];
}

/** What `source` takes from the steel that a part has within `box`, if anything. */
export function cutBy(source: PocketSource, instance: Instance, box: Box): Cut[] {
  // What is meant for one half alone is meant for its sub-inserts too.
  const { item, shape } = instance;
  const part = item.cutFrom ? { ...instance, item: { ...item, forms: item.cutFrom } } : instance;
  const forms = formsCutting(source, part, placeBox(instance.frame, box));
  if (forms.length === 0) return [];
  const frame = relativeFrame(instance.frame, source.instance.frame);
  const inBox = forms.filter((form) => boxesOverlap(placeBox(frame, formBox(form)), box, SKIN));
  const added = [...shape.real, ...shape.features].filter(({ cut }) => !cut).map(formBox);
  // A part of several blocks may have much empty space in its box.
  const tools = toolsFor(forms, frame, box, added.length > 1 && !part.half ? added : [box]);
  return [{ source, forms, frame, pockets: inBox.map((form) => ({ form, frame })), tools }];
}

const recipes = new IdentityMemo<SteelRecipe>();
const ownCuts = new IdentityMemo<Cut[]>();
const cutsBySource = new IdentityMemo<IdentityMemo<Cut[]>>();

function recipeOf(
  instance: Instance,
  box: Box,
  owners: FormFeature[],
  near: PocketSource[],
  grooves: string[],
): SteelRecipe {
  const { item, shape, half } = instance;
  const forms = [...shape.real, ...shape.features];
  const own = ownCuts.get(instance, owners, () =>
    forms.flatMap((form, i) => {
      const [feature, frame] = [owners[i - shape.real.length], IDENTITY];
      return form.cut ? { feature, forms: [form], frame, pockets: [{ form, frame }], tools: [] } : [];
    }),
  );
  const known = cutsBySource.get(instance, [...box.min, ...box.max], () => new IdentityMemo());
  const others = near.flatMap((source) => {
    const isInBlank = Boolean(half || item.cutFrom) && grooves.includes(source.instance.id);
    return known.get(source, [isInBlank], () =>
      cutBy(source, instance, box).map((cut) => (isInBlank ? { ...cut, pockets: [], tools: [] } : cut)),
    );
  });
  const isMoulded = Boolean(half || item.cutFrom || item.action || item.trimTo);
  return { instance, box, forms, isMoulded, cuts: [...own, ...others] };
}

/** `box` is around a part's blank. `grooves` are the channels that follow the parting surface: an insert's blank has those already. */
export function recipesOf(assembly: Assembly): (instance: Instance, box: Box, grooves?: string[]) => SteelRecipe {
  const sources = pocketSourcesOf(assembly.instances);
  return (instance, box, grooves = []) => {
    const { item, shape, object } = instance;
    const owners = shape.features.length > 0 ? featureOwners(assembly, object) : [];
    // A side core moves, so nothing may pass through it but a pin or a screw that is set on its own axis, or its own cam.
    const isOnAxis = ({ instance: { object: other, role } }: PocketSource) =>
      role === "angle-pin"
        ? other.mates.along?.target === object.id
        : (role === "ejector-pin" || role === "screw") && other.mates.axis?.target === object.id;
    const near = item.fills ? [] : sourcesNear(instance, box, item.action ? sources.filter(isOnAxis) : sources);
    return recipes.get(instance, [...box.min, ...box.max, ...grooves, ...owners, ...near], () =>
      recipeOf(instance, box, owners, near, grooves),
    );
  };
}

/**
 * A build does not carry recipes, since it travels on every edit. This finds them again, for a stored build of any
 * release too. The assembly is of the same design, with the product's measurements that the build recorded.
 */
export function builtRecipes(
  assembly: Assembly,
  meshOf: (hash: string) => Mesh,
): (part: BuiltPart) => SteelRecipe | undefined {
  const recipeFor = recipesOf(assembly);
  const instances = new Map(assembly.instances.map((instance) => [instance.id, instance]));
  return ({ id, mesh, grooves }) => {
    const instance = instances.get(id);
    return instance && recipeFor(instance, unionBox([instance.shape.box, meshBox(meshOf(mesh))]), grooves);
  };
}

/** The pockets that other parts cut from the blank. */
export const pocketsOf = ({ cuts }: SteelRecipe): Pocket[] =>
  cuts.flatMap(({ source, pockets }) => (source ? pockets : []));
