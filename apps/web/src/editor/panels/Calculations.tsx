import { type Calculation, type Figure, formatNumber } from "@toolroom/model";
import { ChevronRight } from "lucide-react";
import { MM_AN_INCH, useLengths } from "../../ui/lengths.ts";
import { useFields } from "../context.ts";
import { Block } from "./parts.tsx";

/** An estimate deserves three figures, and no more. */
const shown = ({ value, unit }: Figure): string =>
  `${formatNumber(Number(value.toPrecision(3)), 7)}${unit && unit !== "°" ? " " : ""}${unit}`;

/** The estimates of one system. Each opens to show its formula and inputs. */
export function Calculations({ system, title = "Estimates" }: { system: Calculation["system"]; title?: string }) {
  const lengths = useLengths();
  const { built } = useFields("built");
  const own = built?.build.calculations.filter((calculation) => calculation.system === system) ?? [];
  if (own.length === 0) return null;
  return (
    <Block title={title}>
      <div className="-mx-3">
        {own.map((calculation) => (
          <details key={calculation.id} className="group/sum">
            <summary className="flex min-h-6 cursor-pointer items-center gap-1 px-3 select-none hover:bg-wash">
              <ChevronRight size={12} className="shrink-0 text-quiet group-open/sum:rotate-90" aria-hidden />
              <span className="leading-tight">{calculation.label}</span>
              <output aria-label={calculation.label} aria-live="off" className="ml-auto shrink-0 pl-2 tabular-nums">
                {calculation.unit === "mm" && lengths.unit === "in"
                  ? shown({ ...calculation, value: calculation.value / MM_AN_INCH, unit: "in" })
                  : shown(calculation)}
              </output>
            </summary>
            <div className="grid gap-0.5 pr-3 pb-2 pl-7 text-quiet">
              <p className="text-ink">{calculation.formula}</p>
              {calculation.inputs.map((input) => (
                <p key={input.label} className="flex justify-between gap-2">
                  {input.label}
                  <span className="shrink-0 tabular-nums">{shown(input)}</span>
                </p>
              ))}
            </div>
          </details>
        ))}
      </div>
    </Block>
  );
}
