import { Assembly } from "@toolroom/assembly";
import { baseObjects, findBase, loadCatalog } from "@toolroom/catalog";
import { type Design, type DesignObject, type NewObject, objectSchema } from "@toolroom/model";

const catalog = loadCatalog();
const RUNS = 31;

/** A base and `count` more parts, each an object of its own with two mates and lengths that follow its place. */
function designOf(count: number): Design {
  const parts = Array.from({ length: count }, (_, i): NewObject => {
    const axis = {
      kind: "axis_align",
      marker: "axis",
      target: "b-plate",
      targetMarker: "axis",
      x: `${(i % 100) * 7 - 350}`,
      y: `${Math.floor(i / 100) * 7 - 350}`,
    } as const;
    const common = { id: `part-${i}`, type: "part", parent: "moving-half" } as const;
    const seat = { kind: "mate", target: "ejector-plate" } as const;
    return i % 2
      ? {
          ...common,
          item: "generic/ejector-pin",
          size: "3",
          params: { L: "[b-plate]::top_z - at_z" },
          mates: { axis, seat: { ...seat, marker: "back", targetMarker: "top" } },
        }
      : {
          ...common,
          item: "generic/cap-screw",
          size: "M4",
          params: { grip: "[ejector-retainer]::bottom_z - at_z" },
          mates: { axis, seat: { ...seat, marker: "seat", targetMarker: "bottom", offset: "-sink" } },
        };
  });
  const objects = [...baseObjects(findBase(catalog, "two-plate", "7580")), ...parts];
  return {
    name: "Benchmark",
    items: [],
    findings: [],
    objects: objects.map((object) => ({ ...objectSchema.parse(object), id: object.id, edited: [] })),
  };
}

function withParam(design: Design, id: string, key: string, value: number): Design {
  const change = (object: DesignObject) =>
    object.id === id ? { ...object, params: { ...object.params, [key]: String(value) } } : object;
  return { ...design, objects: design.objects.map(change) };
}

/** An editor runs for hours, so the compiler is given a second with the work before it is timed. */
function median(work: (run: number) => void): number {
  for (const start = performance.now(); performance.now() - start < 1000; ) for (const run of [-2, -1]) work(run);
  const times = Array.from({ length: RUNS }, (_, run) => {
    const start = performance.now();
    work(run);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

console.log(
  `\nExpressions and solve: median of ${RUNS} runs, in ms. Target: 1,000 parts afresh in under 16, and linear growth.`,
);
console.log(["parts", "afresh", "µs a part", "all move", "one edited"].map((title) => title.padStart(12)).join(""));
for (const count of [1000, 3000, 10_000]) {
  const design = designOf(count);
  let last = new Assembly(design, catalog);
  if (last.findings.length > 0) throw new Error(last.findings[0].message);
  const edit = (id: string, key: string, from: number) => (run: number) => {
    last = new Assembly(withParam(design, id, key, from + run / 10), catalog, undefined, last);
  };
  const afresh = median(() => new Assembly(design, catalog));
  const row = [
    afresh,
    (1000 * afresh) / count,
    median(edit("plate-stack", "riser", 150)),
    median(edit("part-0", "sink", 5)),
  ];
  console.log(String(count).padStart(12) + row.map((value) => value.toFixed(1).padStart(12)).join(""));
}
