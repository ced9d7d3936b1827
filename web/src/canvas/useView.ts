import { useReactFlow, useStoreApi, type Viewport } from "@xyflow/react";
import { type RefObject, useEffect } from "react";
import { create } from "zustand";
import { bodyOf, boundsOf, type Rect } from "./geometry";
import type { Layout } from "./layout";
import { useCanvas, type View } from "./port";

export const minZoom = 0.1;
/** Below this, text cannot be read. */
export const workingZoom = 0.7;

/** The view that shows a whole page, or its top left corner where that would take less than `least` zoom. */
export function fitted(layout: Layout, width: number, height: number, least: number): Viewport {
  if (layout.nodes.length === 0) return { x: 40, y: 60, zoom: 1 };
  const margin = 36;
  // The toolbar lies over the top, and an instance's name over its block.
  const [leastTop, usualTop] = [54, 72];
  const bounds = boundsOf(layout.nodes.map(({ shape, at }) => bodyOf(shape, at)));
  const whole = Math.min((width - 2 * margin) / bounds.width, (height - leastTop - margin) / bounds.height);
  const zoom = Math.max(least, Math.min(1, whole));
  const lead = (room: number, size: number) => Math.max(margin, (room - size * zoom) / 2);
  return {
    x: Math.round(lead(width, bounds.width) - bounds.x * zoom),
    y: Math.round(Math.max(leastTop, Math.min(usualTop, lead(height, bounds.height))) - bounds.y * zoom),
    zoom,
  };
}

const useFitWanted = create<boolean>(() => false);

/** Fits the view to the open page, as it is after the edits so far. */
export const showWholePage = () => useFitWanted.setState(true, true);

/** Serves the port: offers the view to other features, and finds the node that they seek. */
export function useView(frame: RefObject<HTMLElement | null>, layout: Layout, ready: boolean) {
  const flow = useReactFlow();
  const store = useStoreApi();

  useEffect(() => {
    const view: View = {
      pagePoint: (client) =>
        frame.current?.contains(document.elementFromPoint(client.x, client.y))
          ? flow.screenToFlowPosition(client)
          : undefined,
      visibleArea() {
        const { width, height, transform } = store.getState();
        const [x, y, zoom] = transform;
        return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
      },
      focus: () => frame.current?.focus(),
    };
    useCanvas.setState({ view });
    return () => useCanvas.setState({ view: undefined });
  }, [flow, store, frame]);

  const fitWanted = useFitWanted();
  useEffect(() => {
    if (!fitWanted) return;
    useFitWanted.setState(false, true);
    const { width, height } = store.getState();
    void flow.setViewport(fitted(layout, width, height, workingZoom));
  }, [fitWanted, layout, flow, store]);

  const sought = useCanvas((port) => port.sought);
  useEffect(() => {
    const placed = ready && layout.nodes.find(({ node }) => node.id === sought);
    const area = useCanvas.getState().view?.visibleArea();
    if (!placed || !area) return;
    useCanvas.setState({ sought: undefined });
    const body = bodyOf(placed.shape, placed.at);
    if (contains(area, body) && flow.getZoom() >= workingZoom) return;
    const zoom = Math.max(flow.getZoom(), workingZoom);
    void flow.setCenter(body.x + body.width / 2, body.y + body.height / 2, { zoom });
  }, [sought, layout, flow, ready]);
}

function contains(outer: Rect, inner: Rect): boolean {
  const across = inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width;
  return across && inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}
