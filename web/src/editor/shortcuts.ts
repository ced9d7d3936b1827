import { useWindowEvent } from "@mantine/hooks";
import { useDocument } from "../document/store";
import { paletteSearchId } from "../palette/Palette";
import { saveNow } from "../projects/session";
import { focusAndSelect } from "../ui/CommitInput";

/** A text field has an undo of its own. A property gives it up once what was typed is in the document. */
function hasOwnUndo(target: Element): boolean {
  if (target.closest(".properties")) return target.matches("[data-typing]");
  return target.matches("textarea, input:not([type=checkbox], [type=radio])");
}

function onKey(event: KeyboardEvent) {
  const { target } = event;
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  if (!(target instanceof Element) || document.querySelector("[aria-modal=true]")) return;
  const key = event.key.toLowerCase();
  const { undo, redo } = useDocument.getState();
  if (key === "s") void saveNow();
  else if (key === "k") focusAndSelect(document.querySelector(`#${paletteSearchId}`));
  else if (hasOwnUndo(target)) return;
  else if (key === "y" || (key === "z" && event.shiftKey)) redo();
  else if (key === "z") undo();
  else return;
  event.preventDefault();
}

/** The keys that work anywhere in the editor. */
export function useShortcuts() {
  useWindowEvent("keydown", onKey);
}
