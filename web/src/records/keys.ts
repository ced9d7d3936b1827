import { useWindowEvent } from "@mantine/hooks";
import { useRef } from "react";
import {
  type Command,
  goToTime,
  pan,
  showAll,
  showBetweenCursors,
  stepCycle,
  stepEdge,
  stepSamples,
  zoom,
} from "./commands";
import type { Viewer } from "./viewer";

const keys: Record<string, Command> = {
  arrowleft: stepSamples(-1),
  arrowright: stepSamples(1),
  "shift arrowleft": stepCycle(-1),
  "shift arrowright": stepCycle(1),
  "ctrl arrowleft": stepEdge(-1),
  "ctrl arrowright": stepEdge(1),
  p: stepEdge(-1),
  n: stepEdge(1),
  home: goToTime(Number.NEGATIVE_INFINITY),
  end: stepSamples(Number.POSITIVE_INFINITY),
  t: goToTime(0),
  "1": () => ({ active: 0 }),
  "2": () => ({ active: 1 }),
  "+": zoom(2),
  "=": zoom(2),
  "-": zoom(0.5),
  "0": showAll,
  z: showBetweenCursors,
  a: pan(-0.25),
  d: pan(0.25),
};

const TAKES_KEYS = "input, select, textarea, [role=dialog], [role=menu], [role=separator]";

/** A choice made with the mouse gives up the focus, or the next arrow key would change it again. */
function useKeysAfterChoice() {
  const byMouse = useRef(false);
  const note = (event: Event) => {
    byMouse.current = event.type === "pointerdown";
  };
  const release = (selector: string) => (event: Event) => {
    const { target } = event;
    if (byMouse.current && target instanceof HTMLElement && target.matches(selector)) target.blur();
  };
  useWindowEvent("pointerdown", note);
  useWindowEvent("keydown", note);
  useWindowEvent("click", release(".analysis [type=radio]"));
  useWindowEvent("change", release(".analysis select"));
}

export function useViewerKeys(viewer: Viewer) {
  useKeysAfterChoice();
  useWindowEvent("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || event.metaKey) return;
    if (event.target instanceof Element && event.target.closest(TAKES_KEYS)) return;
    // On a character, Shift is only how the keyboard makes it.
    const held = event.ctrlKey ? "ctrl " : event.shiftKey && event.key.length > 1 ? "shift " : "";
    const command = keys[held + event.key.toLowerCase()];
    if (!command) return;
    event.preventDefault();
    viewer.setState(command);
  });
}
