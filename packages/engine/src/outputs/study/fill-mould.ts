import { processFor } from "@toolroom/assembly";
import { meshVolume, placeMesh } from "@toolroom/geometry";
import { type BuiltProduct, type Finding, ID, InputError, type Plastic, placePoint } from "@toolroom/model";
import { findingsOf, studyFill } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import { feedOf } from "./feed-way.ts";
import { clampFindings, tooLittlePressure } from "./findings.ts";

interface Shooting {
  /** That an impression is to take. */
  seconds: number;
  triangles?: number;
}

/** Fills the first impression, which stands for all. Places are the mould's. */
export function fillMould(
  mould: BuiltMould,
  product: BuiltProduct,
  plastic: Plastic,
  { seconds, triangles }: Shooting,
) {
  const { assembly, build, meshOf } = mould;
  const { impressions } = build;
  if (!plastic.flow) throw new InputError(`The catalogue has no viscosity for ${plastic.name}.`);
  if (!product.split || impressions.some(({ gates }) => gates.length === 0))
    throw new InputError("The melt does not reach a gate of every impression. Mend the build's errors first.");

  const [{ frame, gates }] = impressions;
  const mesh = meshOf(product.mesh);
  const feed = feedOf(mould, mesh);
  const { melt, mould: steel, mostPressure: most } = processFor(assembly, plastic);
  const flow = meshVolume(mesh) / seconds;
  const { report, skins, filling } = studyFill({
    product: placeMesh(mesh, frame),
    plastic: plastic.flow,
    gates: gates.map(({ at }) => placePoint(frame, at)),
    pull: frame.z,
    partingLines: product.split.lines?.map((line) => line.map((at) => placePoint(frame, at))),
    ...{ melt, mould: steel, flow, triangles, feed: feed.way, most: () => most },
  });

  // Under a runner plate the feed has a parting of its own, and the one clamp holds both.
  const clampOf = (own: number, runners: number) =>
    impressions.length * (assembly.instance(ID.runnerPlate) ? Math.max(own, runners) : own + runners);
  const { probes: _, ...figures } = report;
  const simulation = {
    ...figures,
    clampForce: clampOf(report.clampForce, filling.feed.force),
    peak: { ...report.peak, clampForce: clampOf(report.peak.clampForce, filling.peak.force) },
    feed: { pressure: filling.feed.loss, volume: feed.way.volume * impressions.length },
    impressions: impressions.map(() => ({ fillTime: report.fillTime })),
  };
  const isSlowed = filling.isSlowed && report.filled === 1;
  const findings: Finding[] = [
    ...findingsOf(report),
    ...(isSlowed ? [tooLittlePressure(most, seconds + feed.way.volume / flow)] : []),
    ...clampFindings(build.press?.chosen, Math.max(simulation.clampForce, simulation.peak.clampForce)),
  ];
  return { simulation, findings, skins, filling, feed: feed.mesh };
}
