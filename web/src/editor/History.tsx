import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDocument } from "../document/store";
import { IconButton } from "../ui/IconButton";

export function History() {
  const { t } = useTranslation("editor");
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const { undo, redo } = useDocument.getState();
  return (
    <div className="undo-redo">
      <IconButton label={t("undo")} icon={IconArrowBackUp} disabled={!canUndo} onClick={undo} />
      <IconButton label={t("redo")} icon={IconArrowForwardUp} disabled={!canRedo} onClick={redo} />
    </div>
  );
}
