import { type Assembly, type Instance, processFor } from "@toolroom/assembly";
import {
  type Kernel,
  meshVolume,
  placeMesh,
  placeSolid,
  type Solid,
  toMesh,
  toSolid,
  withKernel,
} from "@toolroom/geometry";
import {
  type BuiltGate,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  ID,
  IDENTITY,
  InputError,
  isColdFeed,
  type Mesh,
  type MouldFill,
  type Plastic,
  PRESS_ID,
  type PressReading,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { type Filled, type Study, shortShots } from "@toolroom/simulation";
import type { HashedMesh } from "../cache/cache.ts";
import { traceLegs } from "./feed-legs.ts";
import { foldFeed, type Route } from "./feed-tree.ts";
import { processFaults } from "./process.ts";

/** One of a mould's products, and where its impressions lie. Its solid, lines and gates are in the inserts' coordinates. */
export interface Hollow {
  mesh: Mesh;
  solidOf(kernel: Kernel): Solid;
  lines?: Vec3[][];
  impressions: { frame: Frame; gates: BuiltGate[] }[];
}

export interface Hollows {
  products: Hollow[];
  channels: (HashedMesh & { instance: Instance })[];
}

export const carriesMelt = ({ item, object }: Instance): boolean => item.fills === "melt" && object.pockets;

const unsolved = defineRules("warning", "simulation", {
  unfilled: ({ why }: Facts<never, { why: string }>) => `The mould was not simulated. ${why}`,
});

export const unfilled = ({ message }: InputError): Finding => unsolved("unfilled", [], {}, { why: message });

const weak = defineRules("error", "press-pressure", {
  slowed: ({ most, wanted }: Facts<"most" | "wanted">) =>
    `Filling in ${formatNumber(wanted, 2)} s takes more than the press's ${formatNumber(most, 1)} MPa. Enlarge the gate or the runners, thicken the wall, or use a stronger press.`,
});

const solidsOf = (kernel: Kernel, { channels }: Hollows) =>
  channels.map(({ instance, hash, mesh }) => ({
    instance,
    hash,
    solid: placeSolid(toSolid(kernel, mesh), instance.frame),
  }));

/** The melt's way to every gate, with the impressions counted product by product, and the mm³ of the feed. */
export const feedOf = (hollows: Hollows): { routes: Route[]; volume: number } =>
  withKernel((kernel) => {
    const impressions = hollows.products.flatMap(({ impressions, solidOf }, product) => {
      const solid = solidOf(kernel);
      return impressions.map((each) => ({ ...each, product, solid }));
    });
    const { legs, volume } = traceLegs(kernel, solidsOf(kernel, hollows), impressions);
    const routes = impressions.flatMap(({ gates, product }, impression) =>
      gates.map(({ at }, gate) => ({ legs: legs[impression][gate], impression, product, at })),
    );
    return { routes, volume };
  });

/** The feed as it is moulded. Hot gates leave none. */
export const mouldedFeed = (hollows: Hollows): Mesh | undefined =>
  withKernel((kernel) => {
    const cold = { ...hollows, channels: hollows.channels.filter(({ instance }) => isColdFeed(instance)) };
    if (cold.channels.length === 0) return undefined;
    const channels = solidsOf(kernel, cold).map(({ solid }) => solid);
    const products = hollows.products.flatMap(({ impressions, solidOf }) =>
      impressions.map(({ frame }) => placeSolid(solidOf(kernel), frame)),
    );
    return toMesh(kernel.Manifold.difference([kernel.Manifold.union(channels), ...products]));
  });

export interface Shooting {
  /** That an impression is to take. */
  seconds: number;
  /** From the inserts' coordinates to those that `solve` works in. */
  frame: Frame;
  solve(study: Study): Filled;
}

/** Fills every impression through the feed. Those of one product that are fed alike are solved once. */
export function fillThrough(
  assembly: Assembly,
  plastic: Plastic,
  products: Hollow[],
  { routes, volume }: ReturnType<typeof feedOf>,
  { seconds, frame, solve }: Shooting,
) {
  const process = processFor(assembly, plastic);
  const [fault] = processFaults(plastic, process);
  if (fault) throw new InputError(fault.message);
  if (!plastic.flow) throw new InputError(`The catalogue has no viscosity for ${plastic.name}.`);
  const { way, alike, inlets } = foldFeed(routes);
  const placed = products.map(({ mesh, lines }) => ({
    product: frame === IDENTITY ? mesh : placeMesh(mesh, frame),
    partingLines: lines?.map((line) => line.map((at) => placePoint(frame, at))),
  }));
  const [firsts, count] = [alike[0].impressions.length, alike.flatMap(({ impressions }) => impressions).length];
  const [first, ...others] = alike.map(({ impressions, product, gates }) => ({
    ...placed[product],
    gates: gates.map((at) => placePoint(frame, at)),
    weight: impressions.length / firsts,
  }));
  const flow =
    products.reduce((sum, { mesh, impressions }) => sum + impressions.length * meshVolume(mesh), 0) / seconds;
  const { melt, mould, mostPressure: most } = process;
  const filled = solve({
    ...{ ...first, plastic: plastic.flow, others, pull: frame.z, melt, mould },
    flow: flow / firsts,
    feed: { ...way, volume: volume / firsts },
    most: () => most,
  });
  const { report, filling } = filled;

  // Under a runner plate the feed has a parting of its own, and the one clamp holds both.
  const clampOf = (own: number, runners: number) =>
    firsts * (assembly.instance(ID.runnerPlate) ? Math.max(own, runners) : own + runners);
  const flows = report.impressions.flatMap(({ gates }) => gates);
  let route = 0;
  const { probes: _, ...own } = report;
  const figures: MouldFill = {
    ...own,
    clampForce: clampOf(report.clampForce, filling.feed.force),
    peak: { ...report.peak, clampForce: clampOf(report.peak.clampForce, filling.peak.force) },
    feed: { pressure: filling.feed.loss, volume },
    impressions: Array.from({ length: count }, (_, impression) => {
      const kind = alike.findIndex(({ impressions }) => impressions.includes(impression));
      return {
        fillTime: report.impressions[kind].fillTime,
        gates: alike[kind].gates.map(() => flows[inlets[route++]]),
      };
    }),
  };
  const curve: PressReading[] = filling.curve.map(([time, pressure, runners], step) => ({
    ...{ time, pressure },
    clampForce: clampOf(filled.forces[step], runners),
  }));
  const wanted = seconds + volume / flow;
  const excess = Math.max(0, report.fillTime / wanted - 1);
  const isSlowed = filling.isSlowed && report.filled === 1;
  /** The same fill, with the places of another product's first impression. */
  const ofProduct = (index: number) => {
    const own = filled.of(alike.findIndex(({ product }) => product === index));
    const { flowLength, last, weldLines, airTraps, triangles, chunky } = own.report;
    return { ...own, figures: { ...figures, flowLength, last, weldLines, airTraps, triangles, chunky } };
  };
  // A short shot is told of the first product that is left short.
  const short = report.filled < 1 ? products.findIndex((_, i) => ofProduct(i).filling.arrivals.some(Number.isNaN)) : 0;
  const findings = [
    ...shortShots(short > 0 ? ofProduct(short).figures : report),
    ...(isSlowed ? [weak("slowed", [{ id: PRESS_ID, name: "The press" }], { most, wanted }, { excess })] : []),
  ];
  return {
    ...filled,
    figures,
    curve,
    clampOf,
    ofProduct,
    short: Math.max(0, short),
    findings,
    force: Math.max(...curve.map(({ clampForce = 0 }) => clampForce)),
  };
}
