import { fetchLibrary } from "../document/library";
import { normalize } from "../document/normalize";
import { nothingSelected, useDocument } from "../document/store";
import i18next from "../i18n";
import { createRevision, loadRevision, revisionsHolding } from "./requests";

/** Makes a revision the working copy, as one step of undo. What it replaces is first kept as a revision. */
export async function restore(projectId: string, number: number) {
  const replaced = useDocument.getState().document;
  if (!replaced) return;
  const stored = await loadRevision(projectId, number);
  const restored = normalize(await fetchLibrary(stored.library), stored);
  if ((await revisionsHolding(projectId, replaced)).length === 0) {
    await createRevision(projectId, {
      name: i18next.t("history:restore.kept", { number }),
      document: replaced,
    });
  }
  const { document, edit } = useDocument.getState();
  if (document !== replaced) throw new Error(i18next.t("history:restore.overtaken"));
  edit(
    (draft) => {
      for (const key of Object.keys(draft)) if (!(key in restored)) Reflect.deleteProperty(draft, key);
      Object.assign(draft, restored);
    },
    { selection: nothingSelected },
  );
}
