import type { MouseEvent, PointerEvent } from "react";
import { useDocument } from "../document/store";
import { editableContext } from "./context";
import { ownId } from "./elements";
import { pointer, useOverlay, workingPlace } from "./overlay";
import { takesKeys } from "./takesKeys";
import { useWiring } from "./wiring";

/** A press that moves less than this is a click. */
export const clickDistance = 4;
const rightButton = 2;

let press = { x: 0, y: 0, strayed: false };

/** Whether the pointer has stayed where it was pressed. A wire pulled out and brought back is no click. */
export const isClick = () => !press.strayed;

/** React also passes on the events of menus and dialogs, which are not on the canvas. */
const onDrawing = ({ target }: MouseEvent) =>
  target instanceof Element && Boolean(target.closest(".react-flow")) && !takesKeys(target);

function track(event: PointerEvent) {
  press.strayed ||= Math.hypot(event.clientX - press.x, event.clientY - press.y) > clickDistance;
  // The commands of the menu act where it was opened.
  if (!useOverlay.getState().menu)
    pointer.at = onDrawing(event) ? { x: event.clientX, y: event.clientY } : undefined;
}

function selectUnder(target: Element) {
  const { selection, select } = useDocument.getState();
  const element = target.closest(".react-flow__node, .react-flow__edge");
  const id = ownId(element?.getAttribute("data-id") ?? "");
  const kind = element?.matches(".react-flow__node") ? "nodes" : "wires";
  if (element && !selection[kind].includes(id)) select({ [kind]: [id] });
}

/** What the canvas does with the pointer besides what xyflow does. */
export const pointing = {
  onPointerMove: track,
  onPointerLeave() {
    if (!useOverlay.getState().menu) pointer.at = undefined;
  },
  onPointerDownCapture(event: PointerEvent<HTMLElement>) {
    press = { x: event.clientX, y: event.clientY, strayed: false };
    if (!onDrawing(event)) return;
    // Taking the focus first lets a half-typed property reach the node that it was typed for.
    event.currentTarget.focus();
    useOverlay.setState({ menu: undefined });
    useWiring.setState({ refused: undefined });
    track(event);
  },
  // The right button also pans, so the menu waits until it is let go.
  onPointerUp(event: PointerEvent) {
    if (event.button !== rightButton || !onDrawing(event) || !isClick()) return;
    selectUnder(event.target as Element);
    useOverlay.setState({ menu: { x: event.clientX, y: event.clientY } });
  },
  onContextMenu(event: MouseEvent) {
    if (onDrawing(event) || useOverlay.getState().menu) event.preventDefault();
  },
  onDoubleClick({ target }: MouseEvent) {
    if (target instanceof Element && target.matches(".react-flow__pane") && editableContext())
      useOverlay.setState({ prompt: { at: workingPlace() } });
  },
};
