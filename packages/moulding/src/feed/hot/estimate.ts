import type { Assembly } from "@toolroom/assembly";
import {
  type Calculation,
  calculationsOf,
  defineRules,
  type Facts,
  type Finding,
  figure,
  formatNumber,
} from "@toolroom/model";
import type { Built } from "../../calculations/calculator.ts";
import { gatesToWater, growthOf } from "./check.ts";

const result = calculationsOf("feed");

/** s that melt may wait in a hot runner, on top of its time in the barrel. Generic. */
const LONGEST_WAIT = 240;

function residence({ assembly, channels, shot }: Built, cycle: number): Calculation {
  const hot = channels.filter(({ id }) => assembly.instance(id)?.role === "hot-channel");
  const held = hot.reduce((sum, { volume }) => sum + volume, 0);
  return result(
    "hot-residence",
    figure("Melt waits in the hot runner", (cycle * held) / shot.volume, "s"),
    "t · V / S",
    [
      figure("Cycle t", cycle, "s"),
      figure("It holds V", held / 1000, "cm³"),
      figure("Shot S", shot.volume / 1000, "cm³"),
    ],
  );
}

/** `cycle` is in seconds. */
export function hotFigures(built: Built, cycle: number | undefined): Calculation[] {
  const { assembly, process } = built;
  const nozzles = assembly.byRole("hot-nozzle");
  if (nozzles.length === 0) return [];
  const temperatures = [figure("Melt Tm", process.melt, "°C"), figure("Mould Tw", process.mould, "°C")];
  const grown = (id: string, label: string, growth: number) =>
    result(id, figure(label, growth, "mm"), "α · L · (Tm − Tw)", temperatures);
  const watts = assembly
    .byRole("hot-nozzle", "manifold")
    .reduce((sum, { object }) => sum + (assembly.value(object.id, "watts") ?? 0), 0);
  const cooled = gatesToWater(assembly).map(({ steel }) => steel);
  return [
    grown(
      "nozzle-growth",
      "A nozzle grows by",
      Math.max(...nozzles.map(({ object }) => assembly.value(object.id, "growth") ?? 0)),
    ),
    ...assembly
      .byRole("manifold")
      .map((each) => grown("manifold-growth", "The manifold's end moves by", growthOf(assembly, each))),
    result("hot-power", figure("Heaters", watts / 1000, "kW"), "the sum of the nozzles' and the manifold's", []),
    ...(cooled.length > 0
      ? [result("gate-water", figure("From a gate to water", Math.max(...cooled), "mm"), "the furthest", [])]
      : []),
    ...(cycle === undefined ? [] : [residence(built, cycle)]),
  ];
}

const stale = defineRules("warning", "hot-runner", {
  "long-wait": ({ seconds }: Facts<"seconds">) =>
    `The melt waits ${formatNumber(seconds / 60, 1)} minutes in the hot runner, and past ${LONGEST_WAIT / 60} it may degrade. Use thinner channels, or hot drops that each feed several cavities.`,
});

export function meltWaits(assembly: Assembly, figures: Calculation[]): Finding[] {
  const seconds = figures.find(({ id }) => id === "hot-residence")?.value ?? 0;
  const [part] = [...assembly.byRole("manifold"), ...assembly.byRole("hot-nozzle")];
  return seconds > LONGEST_WAIT
    ? [stale("long-wait", [part], { seconds }, { excess: seconds / LONGEST_WAIT - 1 })]
    : [];
}
