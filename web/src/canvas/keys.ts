import { useWindowEvent } from "@mantine/hooks";
import type { RefObject } from "react";
import type { Point } from "../document/nodeEdits";
import { useDocument } from "../document/store";
import { nudge } from "./commands";
import { editableContext, runFirst } from "./context";
import { grid } from "./geometry";
import { pointer, useOverlay, workingPlace } from "./overlay";
import { commands } from "./registry";
import { takesKeys } from "./takesKeys";

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const longStep = 5;
/** The browser turns these into clipboard events. */
const clipboardKeys = ["CTRL+C", "CTRL+X", "CTRL+V"];

/** A key in capitals, as commands name it. A sign has no Shift, since keyboards differ in that. */
function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const control = ctrlKey || metaKey;
  // Option on a Mac, and a Cyrillic layout, put other letters on the keys.
  const name = (control || altKey) && key > "~" && code.startsWith("Key") ? code.slice(3) : key;
  const shift = shiftKey && (name.length > 1 || /[a-z]/i.test(name));
  return [control && "Ctrl", altKey && "Alt", shift && "Shift", name].filter(Boolean).join("+").toUpperCase();
}

function onCanvasKey(event: KeyboardEvent, frame: HTMLElement): boolean {
  const chord = chordOf(event);
  if (clipboardKeys.includes(chord)) return false;
  const bound = commands.filter(({ keys }) => keys?.some((key) => key.toUpperCase() === chord));
  // A shortcut that does not apply must not fall to the browser: Alt+Left would leave the project.
  if (runFirst(bound) || (bound.length > 0 && chord.length > 1)) return true;
  const arrow = arrows[event.key];
  const step = event.shiftKey ? longStep * grid : grid;
  if (arrow) nudge({ x: arrow.x * step, y: arrow.y * step }, event.repeat);
  else if (event.key === "Escape") useDocument.getState().select({});
  else if (event.key === "ContextMenu" || chord === "SHIFT+F10") {
    const { x, y } = (frame.querySelector(".selected") ?? frame).getBoundingClientRect();
    useOverlay.setState({ menu: { x: x + 20, y: y + 20 } });
  } else return false;
  return true;
}

function startsName({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (!/^[\p{L}!/>]$/u.test(key) || ctrlKey || metaKey || altKey || !editableContext()) return false;
  useOverlay.setState({ prompt: { at: workingPlace(), typed: key } });
  return true;
}

/** The keys of the canvas. A name may also be typed while the pointer alone is over it. */
export function useCanvasKeys(frame: RefObject<HTMLElement | null>) {
  function onKey(event: KeyboardEvent) {
    const canvas = frame.current;
    if (!canvas || event.isComposing || takesKeys(event.target)) return;
    const focused = canvas.contains(document.activeElement);
    const before = document.activeElement;
    if (focused && onCanvasKey(event, canvas)) {
      // The node that had the focus may be about to go.
      if (document.activeElement === before) canvas.focus();
    } else if (event.key === "F1") useOverlay.setState({ help: true });
    else if (!((focused || pointer.at) && startsName(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }
  useWindowEvent("keydown", onKey, capturing);
}

const capturing = { capture: true };
