import {
  bandsOf,
  type ColourScale,
  formatFigure,
  mapsIn,
  NO_VALUE_COLOUR,
  type StudyMap,
  type Vec3,
} from "@toolroom/model";
import { Checkbox } from "../ui/controls.tsx";
import { GateMark, TrapMark, WeldMark } from "./marks.tsx";
import { type Pictured, placeNear, probeOn, valueAt } from "./picture.ts";
import type { StudyView } from "./view.ts";

const textOf = (value: number, unit: string) => (Number.isNaN(value) ? "none" : `${formatFigure(value)} ${unit}`);

interface KeyProps {
  map: StudyMap;
  scale: ColourScale;
  view: StudyView;
  onChange(changes: Partial<StudyView>): void;
}

/** What the colours and the marks mean. */
export function MapKey({ map, scale, view, onChange }: KeyProps) {
  const hasBlank = map.name === "arrival" || map.values.some(Number.isNaN);
  const blank = { colour: NO_VALUE_COLOUR, label: map.name === "arrival" ? "Not filled" : "None" };
  return (
    <>
      <h3 className="font-semibold">
        {map.label}, {map.unit}
      </h3>
      <p className="text-quiet">{map.about}</p>
      <div className="flex justify-between gap-2">
        <ul className="tabular-nums">
          {[...bandsOf(scale), ...(hasBlank ? [blank] : [])].map(({ colour, label }) => (
            <li key={label} className="flex h-3.5 items-center gap-1.5 whitespace-nowrap">
              <span className="size-3.5 shrink-0" style={{ background: colour }} />
              {label}
            </li>
          ))}
        </ul>
        {!map.moves && (
          <div className="grid content-start whitespace-nowrap *:flex *:items-center *:gap-1">
            <p>
              <GateMark /> Gate
            </p>
            <p>
              <WeldMark /> Weld line
            </p>
            <p>
              <TrapMark /> Air trap
            </p>
            <Checkbox
              label="Show weld lines and air traps"
              className="mt-1 ml-0.5"
              checked={view.hasMarks}
              onChange={(hasMarks) => onChange({ hasMarks })}
            >
              Show
            </Checkbox>
          </div>
        )}
      </div>
    </>
  );
}

interface ProbeProps {
  pictured: Pictured;
  map: StudyMap;
  probe?: Vec3;
  onProbe(probe: Vec3): void;
}

/** The value under the pointer. Its buttons put the probe on the least and the greatest, with no pointer. */
export function Probe({ pictured, map, probe, onProbe }: ProbeProps) {
  const place = probe && placeNear(pictured, probe);
  const wall = mapsIn(pictured).find(({ name }) => name === "thickness" && name !== map.name);
  const read = (each: StudyMap) => place && textOf(valueAt(pictured.mesh, each, place), each.unit);
  return (
    <>
      <div className="flex flex-wrap justify-between gap-x-2 tabular-nums">
        {["Least", "Most"].map((label, i) => (
          <button
            key={label}
            type="button"
            className="min-h-6 text-accent hover:underline"
            onClick={() => onProbe(probeOn(pictured, map, map.extremes[i]))}
          >
            {label} {textOf(map.values[map.extremes[i]], map.unit)}
          </button>
        ))}
      </div>
      <output aria-label="Probe" aria-live="off" className="tabular-nums">
        {place ? `Here ${read(map)}${wall ? `, wall ${read(wall)}` : ""}` : "Point at the product to read it."}
      </output>
    </>
  );
}
