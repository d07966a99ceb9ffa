import { type Assembly, choiceOf, choicesOf, OPERATIONS, ownTools } from "@toolroom/assembly";
import { setField } from "@toolroom/document";
import {
  describeTool,
  formatMinutes,
  formatNumber,
  MILL_SIZES,
  type ObjectOf,
  type OperationSummary,
  type ToolShape,
  usualCorner,
} from "@toolroom/model";
import { chooseCutter } from "../../machining/commands.ts";
import { useEditor } from "../context.ts";
import { Choice, Fact, Hint, Values } from "../panels/parts.tsx";
import { SurfaceField } from "./Surfaces.tsx";

type Operation = ObjectOf<"operation">;

/** The end mills in the library that an operation can use, by their descriptions. */
function millsFor(assembly: Assembly, { id, kind }: Operation): Map<string, ToolShape> {
  const { shapes = [] } = OPERATIONS[kind];
  const { min = 0, max = Infinity } = assembly.fields(id).find(({ path }) => path === "params.diameter") ?? {};
  const generic = shapes.flatMap((shape) =>
    MILL_SIZES.map((diameter) => ({
      kind: shape,
      diameter,
      cornerRadius: shape === "bull" ? usualCorner(diameter) : undefined,
    })),
  );
  const own = (ownTools(assembly) ?? []).filter((tool) => shapes.some((shape) => shape === tool.kind));
  const fitting = [...own, ...generic].filter(({ diameter }) => diameter >= min && diameter <= max);
  return new Map(fitting.map((tool) => [describeTool(tool), tool]));
}

/** All that can be set on an operation, and what came of it. */
export function OperationFields({ operation, summaries }: { operation: Operation; summaries: OperationSummary[] }) {
  const { project, assembly } = useEditor("assembly");
  const { id, kind } = operation;
  const { about, shapes } = OPERATIONS[kind];
  const mills = millsFor(assembly, operation);
  const shape = shapes?.find((each) => each === choiceOf(operation, "shape"));
  const [diameter = 0, cornerRadius] = assembly.values(id, "diameter", "corner");
  const sum = (key: "length" | "minutes") => summaries.reduce((total, each) => total + each[key], 0);
  return (
    <div className="grid grid-cols-[minmax(0,1fr)] gap-1.5 px-3 pb-2.5">
      <Hint>{about}</Hint>
      {shape && (
        <Choice
          label="Cutter"
          value={describeTool({ kind: shape, diameter, cornerRadius })}
          options={[...mills.keys()]}
          onChange={(name) => chooseCutter(project, id, mills.get(name) ?? { kind: shape, diameter })}
        />
      )}
      <Values of={id} />
      {Object.entries(choicesOf(operation)).map(
        ([name, { label, options }]) =>
          name !== "shape" && (
            <Choice
              key={name}
              label={label}
              value={choiceOf(operation, name) ?? ""}
              options={options}
              onChange={(value) => setField(project.doc, id, `choices.${name}`, value)}
            />
          ),
      )}
      {shapes && <SurfaceField operation={operation} list="faces" />}
      {shapes && <SurfaceField operation={operation} list="within" />}
      {summaries.map(({ name, tool, spindle, feed }) => (
        <Fact key={`${tool.number} ${name}`} label={shapes ? "Speed and feed" : describeTool(tool)}>
          {spindle > 0 && `${spindle} rpm, `}
          {formatNumber(feed, 0)} mm/min
        </Fact>
      ))}
      {summaries.length > 0 && (
        <Fact label="Cutting">
          {formatNumber(sum("length") / 1000, 2)} m, {formatMinutes(sum("minutes"))}
        </Fact>
      )}
    </div>
  );
}
