import { type Assembly, type Instance, processFor } from "@toolroom/assembly";
import { type Kernel, meshVolume, placeSolid, type Solid, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import {
  type BuiltGate,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  ID,
  InputError,
  isColdFeed,
  type Mesh,
  type MouldFill,
  type Plastic,
  PRESS_ID,
  type PressReading,
  placePoint,
} from "@toolroom/model";
import { type Filled, type Study, shortShots } from "@toolroom/simulation";
import type { HashedMesh } from "../cache/cache.ts";
import { traceLegs } from "./feed-legs.ts";
import { foldFeed } from "./feed-tree.ts";
import { processFaults } from "./process.ts";

/** A mould's hollows. The product's solid and its gates are in the inserts' coordinates. */
export interface Hollows {
  solidOf(kernel: Kernel): Solid;
  impressions: { frame: Frame; gates: BuiltGate[] }[];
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

/** The feed as the solver takes it, and its mm³. */
export function feedOf(hollows: Hollows) {
  const { solidOf, impressions } = hollows;
  const { legs, volume } = withKernel((kernel) =>
    traceLegs(kernel, solidsOf(kernel, hollows), solidOf(kernel), impressions),
  );
  const routes = impressions.flatMap(({ gates }, impression) =>
    gates.map(({ at }, gate) => ({ legs: legs[impression][gate], impression, at })),
  );
  return { ...foldFeed(routes), volume };
}

/** The feed as it is moulded. Hot gates leave none. */
export const mouldedFeed = (hollows: Hollows): Mesh | undefined =>
  withKernel((kernel) => {
    const cold = { ...hollows, channels: hollows.channels.filter(({ instance }) => isColdFeed(instance)) };
    if (cold.channels.length === 0) return undefined;
    const [channels, product] = [solidsOf(kernel, cold).map(({ solid }) => solid), hollows.solidOf(kernel)];
    const products = hollows.impressions.map(({ frame }) => placeSolid(product, frame));
    return toMesh(kernel.Manifold.difference([kernel.Manifold.union(channels), ...products]));
  });

export interface Shooting {
  /** That an impression is to take. */
  seconds: number;
  /** From the inserts' coordinates to those that `solve` works in. */
  frame: Frame;
  solve(study: Omit<Study, "product" | "partingLines">): Filled;
}

/** Fills every impression through the feed. Those that are fed alike are solved once. */
export function fillThrough(
  assembly: Assembly,
  plastic: Plastic,
  product: Mesh,
  { way, alike, inlets, volume }: ReturnType<typeof feedOf>,
  { seconds, frame, solve }: Shooting,
) {
  const process = processFor(assembly, plastic);
  const [fault] = processFaults(plastic, process);
  if (fault) throw new InputError(fault.message);
  if (!plastic.flow) throw new InputError(`The catalogue has no viscosity for ${plastic.name}.`);
  const [firsts, count] = [alike[0].impressions.length, alike.flatMap(({ impressions }) => impressions).length];
  const [first, ...others] = alike.map(({ impressions, gates }) => ({
    gates: gates.map((at) => placePoint(frame, at)),
    weight: impressions.length / firsts,
  }));
  const flow = (count * meshVolume(product)) / seconds;
  const { melt, mould, mostPressure: most } = process;
  const filled = solve({
    ...{ plastic: plastic.flow, gates: first.gates, others, pull: frame.z, melt, mould },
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
  const findings = [
    ...shortShots(report),
    ...(isSlowed ? [weak("slowed", [{ id: PRESS_ID, name: "The press" }], { most, wanted }, { excess })] : []),
  ];
  return {
    ...filled,
    figures,
    curve,
    clampOf,
    findings,
    force: Math.max(...curve.map(({ clampForce = 0 }) => clampForce)),
  };
}
