import type { Box } from "@toolroom/model";
import { FlipHorizontal2 } from "lucide-react";
import type { Section } from "../project/state.ts";
import { IconButton } from "../ui/Button.tsx";
import { Slider, Toggles } from "../ui/controls.tsx";
import { useLengths } from "../ui/lengths.ts";
import { Bar } from "./Bar.tsx";

/** The mould's own middle, unless what is shown lies to one side of it. */
export const middleOf = ({ min, max }: Box, axis: number): number =>
  min[axis] < 0 && max[axis] > 0 ? 0 : Math.round((min[axis] + max[axis]) / 2);

/** `box` is around all that the plane may cut. */
export function SectionBar({
  section,
  box,
  onChange,
}: {
  section: Section;
  box: Box;
  onChange(section: Section): void;
}) {
  const lengths = useLengths();
  const change = (changes: Partial<Section>) => onChange({ ...section, ...changes });
  return (
    <Bar label="Section plane">
      <Toggles
        options={([0, 1, 2] as const).map((axis) => [axis, "XYZ"[axis]] as const)}
        value={section.axis}
        onChange={(axis) => change({ axis, at: middleOf(box, axis), away: axis === 1 ? -1 : 1 })}
      />
      <Slider
        label="Section position"
        className="mx-1 w-20 xl:w-32"
        min={Math.floor(box.min[section.axis])}
        max={Math.ceil(box.max[section.axis])}
        step={0.5}
        value={section.at}
        onChange={(at) => change({ at })}
      />
      <span className="w-17 text-right text-quiet tabular-nums">{lengths.text(section.at, 1)}</span>
      <IconButton
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => change({ away: section.away === 1 ? -1 : 1 })}
      />
    </Bar>
  );
}
