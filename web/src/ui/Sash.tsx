import { useLocalStorage } from "@mantine/hooks";
import { type KeyboardEvent, type PointerEvent, useRef } from "react";

interface Limits {
  usual: number;
  min: number;
  max: number;
}

/** The size of a panel in pixels, which this browser remembers. */
export function usePanelSize(name: string, limits: Limits) {
  const [stored, store] = useLocalStorage({
    key: `baylogic.panel.${name}`,
    defaultValue: limits.usual,
    getInitialValueInEffect: false,
    sync: false,
  });
  const clamp = (size: number) =>
    Math.max(limits.min, Math.min(Math.round(size) || limits.usual, limits.max));
  return { ...limits, size: clamp(stored), resize: (size: number) => store(clamp(size)) };
}

interface Props {
  label: string;
  panel: ReturnType<typeof usePanelSize>;
  /** Where the panel lies, seen from the sash. */
  side: "left" | "right" | "below";
}

const keyStep = 20;
const keySigns: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** The line between two panels. Dragging it or the arrow keys resize; a double click gives the usual size. */
export function Sash({ label, panel, side }: Props) {
  const grip = useRef(0);
  const growth = side === "left" ? 1 : -1;
  const reach = (event: PointerEvent) => growth * (side === "below" ? event.clientY : event.clientX);

  function onPointerDown(event: PointerEvent) {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = panel.size - reach(event);
  }

  function onPointerMove(event: PointerEvent) {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) panel.resize(grip.current + reach(event));
  }

  function onKeyDown({ key }: KeyboardEvent) {
    panel.resize(panel.size + (keySigns[key] ?? 0) * growth * keyStep);
  }

  return (
    <hr
      className="sash"
      tabIndex={0}
      aria-label={label}
      aria-orientation={side === "below" ? "horizontal" : "vertical"}
      aria-valuenow={panel.size}
      aria-valuemin={panel.min}
      aria-valuemax={panel.max}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
      onDoubleClick={() => panel.resize(panel.usual)}
    />
  );
}
