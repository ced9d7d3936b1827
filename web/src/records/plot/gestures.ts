import { type PointerEvent, type RefObject, useEffect, useRef, useState } from "react";
import { nearestSample, sampleAt } from "../analysis/search";
import { lengthOf, pan, placeCursor, show, zoom } from "../commands";
import type { Span } from "../recording";
import type { CursorNumber, Viewer } from "../viewer";
import { timeOf, xOf } from "./frame";

const GRIP = 6;
const CLICK_SLACK = 4;
const WHEEL_LINE = 33;

interface Press {
  x: number;
  span: Span;
  drags: CursorNumber | "view" | "band";
  moved: boolean;
}

/** The mouse on the plot. `band` is the stretch, in pixels, that a drag with Ctrl has marked so far. */
export function useGestures(viewer: Viewer, surface: RefObject<HTMLDivElement | null>) {
  const press = useRef<Press>(undefined);
  const [band, setBand] = useState<{ left: number; width: number }>();

  // React's own wheel listener is passive, and could not keep Ctrl from zooming the page.
  useEffect(() => {
    const element = surface.current;
    function onWheel(event: WheelEvent) {
      event.preventDefault();
      const { x, width } = locate(element, event);
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        viewer.setState(pan(((event.deltaX || event.deltaY) * unit) / width));
      } else {
        viewer.setState(zoom(2 ** ((-event.deltaY * unit) / 240), timeOf(viewer.getState().span, width, x)));
      }
    }
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [viewer, surface]);

  function under(event: PointerEvent) {
    const { x, width } = locate(surface.current, event);
    const { span, recording, cursors, active } = viewer.getState();
    const away = (cursor: CursorNumber) =>
      Math.abs(xOf(span, width, sampleAt(recording.times, cursors[cursor])) - x);
    const other: CursorNumber = active === 0 ? 1 : 0;
    const nearest = away(other) < away(active) ? other : active;
    const sample = nearestSample(recording.times, timeOf(span, width, x));
    return { x, width, span, active, sample, cursor: away(nearest) <= GRIP ? nearest : undefined };
  }

  function onPointerDown(event: PointerEvent<HTMLDivElement>) {
    const { x, span, sample, cursor } = under(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    const second = event.shiftKey || event.button === 2;
    if (second) viewer.setState(placeCursor(1, sample));
    else if (cursor !== undefined) viewer.setState({ active: cursor });
    const drags = second ? 1 : event.ctrlKey || event.metaKey ? "band" : (cursor ?? "view");
    press.current = { x, span, drags, moved: false };
  }

  function onPointerMove(event: PointerEvent<HTMLDivElement>) {
    const { x, width, sample, cursor } = under(event);
    const start = press.current;
    if (!start) {
      event.currentTarget.style.cursor = cursor === undefined ? "" : "ew-resize";
      return;
    }
    start.moved ||= Math.abs(x - start.x) > CLICK_SLACK;
    if (typeof start.drags === "number") viewer.setState(placeCursor(start.drags, sample));
    else if (start.drags === "band") setBand({ left: Math.min(x, start.x), width: Math.abs(x - start.x) });
    else if (start.moved) {
      const shift = timeOf(start.span, width, start.x) - timeOf(start.span, width, x);
      viewer.setState(show(start.span.from + shift, lengthOf(start.span)));
    }
  }

  function onPointerUp(event: PointerEvent) {
    const { x, width, span, active, sample } = under(event);
    const start = press.current;
    if (start?.drags === "view" && !start.moved) viewer.setState(placeCursor(active, sample));
    if (start?.drags === "band" && start.moved) {
      const [one, two] = [timeOf(span, width, start.x), timeOf(span, width, x)];
      viewer.setState(show(Math.min(one, two), Math.abs(two - one)));
    }
  }

  function onLostPointerCapture() {
    press.current = undefined;
    setBand(undefined);
  }

  return { band, handlers: { onPointerDown, onPointerMove, onPointerUp, onLostPointerCapture } };
}

function locate(element: Element | null, { clientX }: { clientX: number }) {
  const { left = 0, width = 1 } = element?.getBoundingClientRect() ?? {};
  return { x: clientX - left, width };
}
