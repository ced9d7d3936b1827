import { TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useDocument } from "../document/store";
import { useLogin } from "../login/session";
import { NameDialog } from "../projects/NameDialog";
import { Confirm } from "../ui/Confirm";
import { createRevision, deleteRevision, type Revision, renameRevision, revisionsKey } from "./requests";
import { restore } from "./restore";

export function NewRevisionDialog({ onClose }: { onClose(): void }) {
  const { t } = useTranslation("history");
  const queries = useQueryClient();
  const [author, setAuthor] = useState(useLogin.getState().user?.name ?? "");

  async function keep(name: string) {
    const { projectId, document } = useDocument.getState();
    if (!projectId || !document) return;
    const { number } = await createRevision(projectId, { name, author, document });
    notifications.show({ message: t("kept", { number }) });
    await queries.invalidateQueries({ queryKey: revisionsKey(projectId) });
  }

  return (
    <NameDialog
      title={t("new")}
      action={t("keep")}
      label={t("name")}
      example={t("nameExample")}
      initial=""
      submit={keep}
      onClose={onClose}
    >
      <TextInput
        mt="xs"
        label={t("author")}
        maxLength={200}
        value={author}
        onChange={(event) => setAuthor(event.currentTarget.value)}
      />
    </NameDialog>
  );
}

export interface RevisionAction {
  kind: "restore" | "rename" | "delete";
  revision: Revision;
}

export function RevisionDialog({
  projectId,
  kind,
  revision,
  onClose,
}: RevisionAction & { projectId: string; onClose(): void }) {
  const { t } = useTranslation("history");
  const errorText = useErrorText();
  const { number, name } = revision;
  const request = useMutation({
    mutationFn: () => (kind === "restore" ? restore : deleteRevision)(projectId, number),
    onSuccess: onClose,
  });
  if (kind === "rename") {
    const submit = (text: string) => renameRevision(projectId, number, text);
    return (
      <NameDialog
        title={t("rename.action")}
        action={t("rename.action")}
        label={t("name")}
        example={t("nameExample")}
        initial={name}
        submit={submit}
        onClose={onClose}
      />
    );
  }
  return (
    <Confirm
      title={t(`${kind}.title`, { number, name })}
      action={t(`${kind}.action`)}
      busy={request.isPending}
      onConfirm={() => request.mutate()}
      onCancel={onClose}
    >
      {t(`${kind}.effect`)}
      {request.error && (
        <p role="alert" data-severity="error">
          {errorText(request.error)}
        </p>
      )}
    </Confirm>
  );
}
