import { Alert, Badge, Button, Group, Modal, Text } from "@mantine/core";
import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "../api/client";
import { useErrorText } from "../api/errorText";
import { showScreen } from "../app/navigation";
import { Needs } from "../login/Needs";
import { Confirm } from "../ui/Confirm";
import { IconButton } from "../ui/IconButton";
import { forgetDraft, isError, useEditing, useEditingStore } from "./draft";
import { discardDraft, librariesKey, publishDraft } from "./requests";
import { showLibrary } from "./show";

export function DraftBar({ onReload }: { onReload(): void }) {
  const { t } = useTranslation(["libraries", "ui"]);
  const errorText = useErrorText();
  const queries = useQueryClient();
  const store = useEditingStore();
  const { file, saved, faults, failure, past, future, undo, redo, save } = useEditing((state) => state);
  const [asking, setAsking] = useState<"publish" | "discard">();
  const { name, version } = file;
  const errors = faults.filter(isError).length;
  const conflict = failure instanceof ApiError && failure.code === "library_conflict";

  const finish = useMutation({
    async mutationFn(how: "publish" | "discard") {
      await save();
      const now = store.getState();
      if (how === "discard") return void (await discardDraft(name, now.tag));
      if (now.file !== now.saved) throw now.failure;
      return publishDraft(name, now.tag);
    },
    async onSuccess(published) {
      forgetDraft(name);
      await queries.invalidateQueries({ queryKey: librariesKey });
      if (published) showLibrary(published.reference);
      else showScreen("libraries");
    },
  });

  function ask(question: typeof asking) {
    finish.reset();
    setAsking(question);
  }

  function reload() {
    forgetDraft(name);
    onReload();
  }

  const refusal = finish.error && (
    <Text c="var(--error)" mt="xs" role="alert">
      {errorText(finish.error)}
    </Text>
  );

  return (
    <>
      <header className="library-bar">
        <h1 className="clip">{name}</h1>
        <Badge variant="default">{t("draft.badge", { version })}</Badge>
        <span className="quiet clip" role="status">
          {file !== saved
            ? t(failure ? "draft.unsaved" : "draft.saving")
            : errors > 0
              ? t("draft.errors", { count: errors })
              : t("draft.saved")}
        </span>
        <IconButton label={t("draft.undo")} icon={IconArrowBackUp} disabled={!past.length} onClick={undo} />
        <IconButton
          label={t("draft.redo")}
          icon={IconArrowForwardUp}
          disabled={!future.length}
          onClick={redo}
        />
        <Needs least="engineer">
          <Button variant="default" onClick={() => ask("discard")}>
            {t("draft.discard")}
          </Button>
          <Button disabled={errors > 0 && file === saved} onClick={() => ask("publish")}>
            {t("draft.publish", { version })}
          </Button>
        </Needs>
      </header>
      {Boolean(failure) && file !== saved && (
        <Alert color="red" radius={0} p="xs" title={errorText(failure)}>
          <Button variant="default" onClick={conflict ? reload : save}>
            {t(conflict ? "draft.reload" : "draft.retry")}
          </Button>
        </Alert>
      )}
      {asking === "discard" && (
        <Confirm
          title={t("draft.discardTitle", { name })}
          action={t("draft.discard")}
          busy={finish.isPending}
          onConfirm={() => finish.mutate("discard")}
          onCancel={() => ask(undefined)}
        >
          {t("draft.discardText")}
          {refusal}
        </Confirm>
      )}
      {asking === "publish" && (
        <Modal opened title={t("draft.publishTitle", { name, version })} onClose={() => ask(undefined)}>
          <Text>{t("draft.publishText")}</Text>
          {errors === 0 && faults.length > 0 && (
            <Text mt="xs" data-severity="warning">
              {t("draft.publishWarning")}
            </Text>
          )}
          {refusal}
          <Group justify="flex-end" mt="md" gap="xs">
            <Button variant="default" onClick={() => ask(undefined)}>
              {t("ui:cancel")}
            </Button>
            <Button data-autofocus loading={finish.isPending} onClick={() => finish.mutate("publish")}>
              {t("draft.publish", { version })}
            </Button>
          </Group>
        </Modal>
      )}
    </>
  );
}
