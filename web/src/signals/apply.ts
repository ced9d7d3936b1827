import type { Signal } from "../api/client";
import { useDocument } from "../document/store";

/** Replaces the signal list as one undo step, or as none where `change` gives the same list back. */
export function changeSignals(change: (signals: readonly Signal[]) => readonly Signal[]) {
  const { document, edit } = useDocument.getState();
  const before = document?.signals ?? [];
  const after = change(before);
  if (after === before) return;
  edit((draft) => {
    if (after.length > 0) draft.signals = [...after];
    else delete draft.signals;
  });
}
