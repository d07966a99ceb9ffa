import { useEffect, useRef, useState } from "react";
import { Viewer } from "./viewer.ts";

/** A viewer on a canvas, for as long as that is on the page. It is null where the browser has no WebGL. */
export function useViewer() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [viewer, setViewer] = useState<Viewer | null>();
  useEffect(() => {
    const made = Viewer.open(canvas.current);
    setViewer(made ?? null);
    return () => made?.dispose();
  }, []);
  return { canvas, viewer };
}
