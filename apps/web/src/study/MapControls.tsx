import { formatNumber, mapLabel, mapsIn, type StudyMapName, type StudyMaps } from "@toolroom/model";
import { Select, Slider } from "../ui/controls.tsx";
import { Player } from "../ui/Player.tsx";
import { timeAt } from "./picture.ts";
import type { StudyView } from "./view.ts";

const PLAYING_MS = 5000;
const EXAGGERATIONS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000];

interface Props {
  studies: StudyMaps[];
  view: StudyView;
  onChange(changes: Partial<StudyView>): void;
}

export function MapChoice({ studies, view, onChange }: Props) {
  const names = new Set([...studies.flatMap(mapsIn).map(({ name }) => name), view.map]);
  return (
    <Select
      label="Map"
      className="h-7 rounded px-1 font-medium hover:bg-wash"
      value={view.map}
      options={[...names].map((name) => [name, mapLabel(name)])}
      onChange={(map) => onChange({ map: map as StudyMapName, moment: 1 })}
    />
  );
}

export function FillPlayer({ studies, view, onChange }: Props) {
  return (
    <Player
      of="the filling"
      lastsMs={PLAYING_MS}
      moment={view.moment}
      stage={`${formatNumber(timeAt(studies, view.moment), 2)} s`}
      onMoment={(moment) => onChange({ moment })}
    />
  );
}

export function Exaggeration({ value, onChange }: { value: number; onChange: Props["onChange"] }) {
  const steps = [...new Set([...EXAGGERATIONS, value])].sort((a, b) => a - b);
  return (
    <>
      <Slider
        label="Exaggeration"
        aria-valuetext={`${value} times`}
        className="mx-2 h-7 w-36"
        max={steps.length - 1}
        value={steps.indexOf(value)}
        onChange={(step) => onChange({ exaggeration: steps[step] })}
      />
      <span className="pr-2 text-quiet tabular-nums">
        {value === 1 ? "At its true size" : `Drawn ${value} times as large`}
      </span>
    </>
  );
}
