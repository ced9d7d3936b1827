import { notifications } from "@mantine/notifications";
import { api, unwrap } from "../api/client";
import type { CommandContext } from "../canvas/command";
import { showWholePage } from "../canvas/useView";
import { editPage, useDocument } from "../document/store";
import i18next from "../i18n";
import { phrase } from "../i18n/phrases";

/** Has the server lay out the open page, and takes that as one step to undo. */
export async function tidy({ document, pageIndex }: CommandContext) {
  try {
    const { nodes: places } = await unwrap(api.POST("/tidy", { body: { document, page: pageIndex } }));
    const now = useDocument.getState();
    // The places keep the order of the drawing that was sent, and of no other.
    if (now.document !== document || now.pageIndex !== pageIndex) throw new Error(i18next.t("tidy:changed"));
    editPage(({ nodes }) => {
      for (const [index, node] of nodes.entries()) Object.assign(node, places[index]);
    });
    showWholePage();
  } catch (failure) {
    const message = phrase(failure instanceof Error ? failure.message : String(failure));
    notifications.show({ color: "red", title: i18next.t("tidy:failed"), message });
  }
}
