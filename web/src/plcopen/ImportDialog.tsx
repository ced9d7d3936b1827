import { Button, FileInput, Group, Modal, NativeSelect } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, type Schemas, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { createProject } from "../projects/requests";
import { goTo } from "../projects/session";
import { Notes } from "./Notes";

const largestMiB = 64;

export function ImportDialog({ onClose }: { onClose(): void }) {
  const { t } = useTranslation(["plcopen", "ui"]);
  const errorText = useErrorText();
  // The list of POUs stays while another of them is being read.
  const [contents, setContents] = useState<Schemas["PlcopenImport"]>();
  const reading = useMutation({
    async mutationFn({ file, pou }: { file: File; pou: string }) {
      if (file.size === 0) throw new Error(t("empty"));
      if (file.size > largestMiB * 2 ** 20) throw new Error(t("tooLarge", { limit: largestMiB }));
      const headers = { "Content-Type": "application/octet-stream" };
      return unwrap(
        api.POST("/plcopen/import", {
          params: { query: { pou } },
          body: "",
          bodySerializer: () => file,
          headers,
        }),
      );
    },
  });
  const creating = useMutation({ mutationFn: createProject, onSuccess: ({ id }) => goTo(id) });
  const { file, pou } = reading.variables ?? {};
  const document = reading.data?.document;
  const failure = reading.error ?? creating.error;

  function open(chosen: File | null) {
    if (!chosen) return;
    setContents(undefined);
    creating.reset();
    reading.mutate({ file: chosen, pou: "" }, { onSuccess: setContents });
  }

  return (
    <Modal opened size="lg" title={t("importTitle")} onClose={onClose}>
      <FileInput
        data-autofocus
        size="xs"
        accept=".xml"
        label={t("file")}
        placeholder={t("choose")}
        value={file ?? null}
        onChange={open}
      />
      {contents && file && (
        <NativeSelect
          mt="xs"
          size="xs"
          label={t("pou")}
          value={pou || (contents.whole ? "" : contents.main)}
          onChange={(event) => reading.mutate({ file, pou: event.currentTarget.value })}
          data={[
            ...(contents.whole || !contents.main
              ? [{ value: "", label: contents.whole ? t("whole") : "" }]
              : []),
            ...contents.pous.map(({ name, language }) => ({
              value: name,
              label: `${name} (${language})`,
              disabled: language !== "FBD",
            })),
          ]}
        />
      )}
      {reading.data && <Notes errors={reading.data.errors} warnings={reading.data.warnings} />}
      {failure && (
        <p role="alert" data-severity="error">
          {errorText(failure)}
        </p>
      )}
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={onClose}>
          {t("ui:cancel")}
        </Button>
        <Button
          disabled={!document}
          loading={reading.isPending || creating.isPending}
          onClick={() => document && creating.mutate(document)}
        >
          {t("create")}
        </Button>
      </Group>
    </Modal>
  );
}
