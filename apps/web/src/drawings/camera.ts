import type { Point2 } from "@toolroom/model";
import { type RefObject, useCallback, useEffect, useState } from "react";

/** The paper's point at the window's top left, with Y downwards, and the pixels to a millimetre. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

const MARGIN = 16;
const ZOOMS = [0.15, 40];

function zoomed({ x, y, zoom }: Camera, by: number, [px, py]: Point2): Camera {
  const next = Math.max(ZOOMS[0], Math.min(ZOOMS[1], zoom * by));
  return { x: x + px / zoom - px / next, y: y + py / zoom - py / next, zoom: next };
}

/** Fits the first sheet whenever `subject` or its size changes. The wheel zooms to the pointer. */
export function useCamera(frame: RefObject<HTMLElement | null>, subject: string, width: number, height: number) {
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, zoom: 1 });
  const fit = useCallback(() => {
    const { clientWidth = 1, clientHeight = 1 } = frame.current ?? {};
    const zoom = Math.max(ZOOMS[0], Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height));
    setCamera({ zoom, x: (width - clientWidth / zoom) / 2, y: -(height + clientHeight / zoom) / 2 });
  }, [frame, width, height]);
  useEffect(() => {
    if (subject) fit();
  }, [fit, subject]);
  useEffect(() => {
    const element = frame.current;
    const turn = (event: WheelEvent) => {
      event.preventDefault();
      const { left = 0, top = 0 } = element?.getBoundingClientRect() ?? {};
      const by = Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002));
      setCamera((last) => zoomed(last, by, [event.clientX - left, event.clientY - top]));
    };
    element?.addEventListener("wheel", turn, { passive: false });
    return () => element?.removeEventListener("wheel", turn);
  }, [frame]);
  return {
    camera,
    fit,
    pan: (dx: number, dy: number) => setCamera(({ x, y, zoom }) => ({ x: x - dx / zoom, y: y - dy / zoom, zoom })),
    zoom(by: number) {
      const { clientWidth = 0, clientHeight = 0 } = frame.current ?? {};
      setCamera((last) => zoomed(last, by, [clientWidth / 2, clientHeight / 2]));
    },
    /** A pointer's place on the first sheet, with Y upwards. */
    pointOf({ clientX, clientY }: { clientX: number; clientY: number }): Point2 {
      const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
      return [camera.x + (clientX - left) / camera.zoom, -camera.y - (clientY - top) / camera.zoom];
    },
  };
}
