import { useWindowEvent } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import type { RefObject } from "react";
import { maxClipMiB, readClip } from "../document/clip";
import type { PasteNote } from "../document/paste";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import type { CommandContext } from "./command";
import { deleteSelection } from "./commands";
import { commandContext, editableContext } from "./context";
import { focusCanvas, pointedPlace } from "./overlay";
import { pasteClip, selectedClip } from "./pasting";
import { useCanvas } from "./port";
import { takesKeys } from "./takesKeys";

const t = i18next.getFixedT(null, "canvas");
const shownNotes = 6;

const tell = (message: string) => notifications.show({ color: "yellow", message });

/** Brings what was pasted into sight, and says how it differs from what was copied. */
export function showPasted(notes: readonly PasteNote[]) {
  useCanvas.setState({ sought: useDocument.getState().selection.nodes[0] });
  focusCanvas();
  if (notes.length === 0) return;
  const grave = ({ kind }: PasteNote) => Number(!kind.startsWith("label"));
  const lines: string[] = notes
    .toSorted((a, b) => grave(b) - grave(a))
    .slice(0, shownNotes)
    .map(({ kind, name, now }) => t(`paste.${kind}`, { name, now }));
  if (notes.length > shownNotes) lines.push(t("paste.more", { number: notes.length - shownNotes }));
  notifications.show({
    color: "yellow",
    message: lines.join("\n"),
    className: "paste-notes",
    autoClose: 15_000,
  });
}

function pasteText(text: string) {
  const context = editableContext();
  const clip = readClip(text);
  if (!context) return;
  if (typeof clip === "string") tell(t(`paste.${clip}`, { limit: maxClipMiB }));
  else showPasted(pasteClip(context, clip, pointedPlace()));
}

/** Nothing is cut that could not be pasted again. */
function copiedText(context: CommandContext): string | undefined {
  const text = JSON.stringify(selectedClip(context));
  const check = readClip(text);
  if (typeof check !== "string") return text;
  tell(t(`paste.${check}`, { limit: maxClipMiB }));
  return undefined;
}

// A menu has to ask for the clipboard, which a browser may refuse. The keys below always have it.

export async function copyByMenu(context: CommandContext, cut: boolean) {
  const text = copiedText(context);
  if (!text) return;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    tell(t("paste.refused"));
    return;
  }
  if (cut && useDocument.getState().selection === context.selection) deleteSelection();
}

export async function pasteByMenu() {
  const text = await navigator.clipboard?.readText().catch(() => undefined);
  if (text === undefined) tell(t("paste.refused"));
  else pasteText(text);
}

export function useClipboardKeys(frame: RefObject<HTMLElement | null>) {
  function copy(event: ClipboardEvent) {
    const focus = document.activeElement;
    const context = frame.current?.contains(focus) && !takesKeys(focus) ? commandContext() : undefined;
    const text = context?.nodes.length ? copiedText(context) : undefined;
    if (!text || !event.clipboardData) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", text);
    if (event.type !== "cut") return;
    deleteSelection();
    focusCanvas();
  }
  useWindowEvent("copy", copy);
  useWindowEvent("cut", copy);
  useWindowEvent("paste", (event) => {
    const focus = document.activeElement;
    if (event.defaultPrevented || takesKeys(focus) || !frame.current?.offsetParent) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A drawing is taken wherever the focus is, as on the list after a change of page.
    if (!frame.current.contains(focus) && readClip(text) === "foreign") return;
    event.preventDefault();
    pasteText(text);
  });
}
