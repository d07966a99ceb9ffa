import type { Assembly } from "@toolroom/assembly";
import { type CatalogItem, type Mesh, messageOf, type Part, roleOf } from "@toolroom/model";
import { useEffect, useState } from "react";
import { Matrix4 } from "three";
import { libraryApi } from "../../api/library.ts";
import { colourFor } from "../../view/colours.ts";
import { useViewer } from "../../view/use-viewer.ts";
import { useProject } from "../context.ts";
import { Diagram } from "../diagrams/Diagram.tsx";
import type { Drawing } from "../diagrams/drawing.ts";
import { sketchItem } from "../diagrams/item.ts";

/** Long enough for the next key, while someone is typing. */
const PAUSE_MS = 120;

function Solid({ mesh, item }: { mesh: Mesh | undefined; item: CatalogItem }) {
  // With no WebGL the sketch has to do.
  const { canvas, viewer } = useViewer();
  useEffect(() => {
    if (!viewer || !mesh) return;
    // Laid down like the sketch, and seen from its far end, where the alterations are.
    const shown = {
      id: item.id,
      hash: String(performance.now()),
      mesh,
      matrix: new Matrix4().makeRotationY(Math.PI / 2),
      colour: colourFor(roleOf(item), undefined),
    };
    viewer.show([shown], undefined, new Map());
    viewer.camera.fit(viewer.boxOf([shown]), { direction: [0.8, -1, 0.5], instant: true });
    viewer.paint(() => undefined);
  }, [viewer, mesh, item]);
  return <canvas ref={canvas} aria-label="3D preview" className="absolute size-full" />;
}

/** The draft's solid, from the server, and its sketch. While the draft cannot be made, the last good one stays, faded. */
export function Preview({
  trial,
  draft,
  item,
  onPick,
}: {
  trial: Assembly;
  draft: Part;
  item: CatalogItem;
  onPick(key: string): void;
}) {
  const { api } = useProject();
  const [shown, setShown] = useState<{ mesh: Mesh; drawing: Drawing; item: CatalogItem; request: string }>();
  const [failure, setFailure] = useState<string>();
  const { size, variant, subtype, alterations } = draft;
  const params = Object.fromEntries(
    Object.keys(draft.params).map((key) => [key, String(trial.value(draft.id, key) ?? 0)]),
  );
  const request = trial.faults.has(draft.id)
    ? undefined
    : JSON.stringify({ size, variant, subtype, alterations, params });

  // biome-ignore lint/correctness/useExhaustiveDependencies: the request stands for all of the trial and the draft that matters here
  useEffect(() => {
    if (!request) return undefined;
    const controller = new AbortController();
    const timer = setTimeout(async () => {
      try {
        const mesh = await libraryApi(api).preview(item, JSON.parse(request), controller.signal);
        setShown({ mesh, drawing: sketchItem(trial, draft, mesh), item, request });
        setFailure(undefined);
      } catch (error) {
        if (!controller.signal.aborted) setFailure(messageOf(error));
      }
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [api, item, request]);

  return (
    <div
      className={`flex min-h-0 flex-col gap-2 p-3 ${shown?.item === item && shown.request === request ? "" : "opacity-50"}`}
    >
      <div className="relative min-h-24 grow overflow-hidden rounded border backdrop">
        <Solid mesh={shown?.mesh} item={shown?.item ?? item} />
      </div>
      {shown && (
        <Diagram
          drawing={shown.drawing}
          label={`Sketch of ${shown.item.name}`}
          width={440}
          height={200}
          onPick={onPick}
        />
      )}
      <p className="text-xs text-quiet">{failure ?? item.source}</p>
    </div>
  );
}
