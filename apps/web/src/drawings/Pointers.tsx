import type { Point2 } from "@toolroom/model";
import { useEffect, useMemo, useState } from "react";
import { z } from "zod";
import { useProject, useSelector } from "../editor/context.ts";

const POINTER_MS = 60;

/** Peers write what they like here, so nothing is taken on trust. */
const sheetSchema = z.object({ drawing: z.string(), at: z.tuple([z.number(), z.number()]) });

/** Gives the function that tells the others where on a drawing this person points. */
export function useSharedPointer(drawing: string): (at: Point2 | undefined) => void {
  const { awareness } = useProject();
  useEffect(() => () => awareness.setLocalStateField("sheet", undefined), [awareness]);
  return useMemo(() => {
    let last = 0;
    return (at) => {
      if (at && performance.now() - last < POINTER_MS) return;
      last = performance.now();
      awareness.setLocalStateField("sheet", at && { drawing, at });
    };
  }, [awareness, drawing]);
}

/** The others who point at this drawing. `pixel` is one's size on the paper. */
export function Pointers({ drawing, pixel }: { drawing: string; pixel: number }) {
  const { awareness } = useProject();
  const peers = useSelector((state) => state.peers);
  const [states, setStates] = useState(() => new Map(awareness.getStates()));
  useEffect(() => {
    const note = (_: unknown, origin: unknown) => origin !== "local" && setStates(new Map(awareness.getStates()));
    awareness.on("change", note);
    return () => awareness.off("change", note);
  }, [awareness]);
  return peers.map(({ client, name, colour }) => {
    const { data } = sheetSchema.safeParse(states.get(client)?.sheet);
    if (data?.drawing !== drawing) return null;
    return (
      <g
        key={client}
        fill={colour}
        pointerEvents="none"
        transform={`translate(${data.at[0]} ${-data.at[1]}) scale(${pixel})`}
      >
        <path d="M0 0L4 14L7 8L13 6Z" stroke="white" />
        <text x={12} y={22} fontSize={12} fontWeight={600} stroke="white" strokeWidth={3} paintOrder="stroke">
          {name}
        </text>
      </g>
    );
  });
}
