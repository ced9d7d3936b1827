import { Button } from "@mantine/core";
import { IconAlertTriangle, IconCheck, IconDots } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useDocument } from "../document/store";
import { discardAndGoTo, resolveConflict, saveAsNew, saveNow, useSession } from "./session";

export function SaveStatus() {
  const { t } = useTranslation("projects");
  const kind = useSession(({ save }) =>
    save.kind === "saved" || save.kind === "saving" ? save.kind : "unsaved",
  );
  const Icon = { saved: IconCheck, saving: IconDots, unsaved: IconAlertTriangle }[kind];
  return (
    <span className="save-status" data-testid="save-status" data-state={kind}>
      <Icon size={14} />
      {t(`save.${kind}`)}
    </span>
  );
}

/** Says why the work is not on the server, and offers the ways out. */
export function SaveBanner() {
  const { t } = useTranslation("projects");
  const errorText = useErrorText();
  const save = useSession((session) => session.save);
  const choice = useMutation({ mutationFn: (action: () => Promise<unknown>) => action() });

  const offer = (label: string, action: () => Promise<unknown>) => (
    <Button
      size="compact-xs"
      variant="default"
      disabled={choice.isPending}
      onClick={() => choice.mutate(action)}
    >
      {label}
    </Button>
  );

  function content() {
    switch (save.kind) {
      case "conflict": {
        const { theirs } = save;
        const myName = () => t("conflict.myCopy", { name: useDocument.getState().document?.name });
        const theirName = t("conflict.theirCopy", { name: theirs.name });
        return (
          <>
            <p>
              <strong>{t("conflict.title")}</strong> {t("conflict.choose")}
            </p>
            {offer(t("conflict.keepMine"), () => resolveConflict("mine", theirs, theirName))}
            {offer(t("conflict.takeTheirs"), () => resolveConflict("theirs", theirs, myName()))}
          </>
        );
      }
      case "deleted":
        return (
          <>
            <p>{t("deleted.title")}</p>
            {offer(t("deleted.saveAsNew"), saveAsNew)}
            {offer(t("deleted.discard"), () => discardAndGoTo(undefined))}
          </>
        );
      case "retrying":
      case "refused":
        return (
          <>
            <p>
              <strong>{errorText(save.failure)}</strong> {t(save.kept ? "save.kept" : "save.notKept")}
            </p>
            {offer(t("tryAgain"), saveNow)}
          </>
        );
      default:
        return undefined;
    }
  }

  const shown = content();
  if (!shown) return null;
  return (
    <div className="save-banner" role="alert">
      {shown}
      {choice.error && <span data-severity="error">{errorText(choice.error)}</span>}
    </div>
  );
}
