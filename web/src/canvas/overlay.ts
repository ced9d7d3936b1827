// What lies over the drawing for the moment. None of it is in the document.
import { create } from "zustand";
import type { Node } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { snapPoint } from "./geometry";
import type { PlacedWire } from "./layout";
import { useCanvas } from "./port";
import type { Terminal } from "./wiring";

/** The place where a name is being typed. */
export interface Prompt {
  at: Point;
  typed?: string;
  /** The pin that the new node is to be wired to. */
  from?: Terminal;
  /** The pins that Tab goes on to. */
  later?: readonly Terminal[];
}

interface Overlay {
  prompt?: Prompt;
  /** The comment being written, which need not be on the page yet. */
  comment?: Node;
  /** Where in the window the menu is open. */
  menu?: Point;
  help?: boolean;
  /** The wires of the page at rest, and those of them that a carried block would go into. */
  wires: readonly PlacedWire[];
  entered?: readonly PlacedWire[];
}

export const useOverlay = create<Overlay>(() => ({ wires: [] }));

/** The pointer's place in the window while it is over the drawing. It is no state: nothing is drawn from it. */
export const pointer: { at?: Point } = {};

export const pointedPlace = () => pointer.at && useCanvas.getState().view?.pagePoint(pointer.at);

/** Where something new goes: under the pointer, else near the top left of the view. */
export function workingPlace(): Point {
  const area = useCanvas.getState().view?.visibleArea() ?? { x: 0, y: 0 };
  return snapPoint(pointedPlace() ?? { x: area.x + 40, y: area.y + 100 });
}

export const focusCanvas = () => useCanvas.getState().view?.focus();
