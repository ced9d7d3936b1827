import { Alert, Badge, Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { showScreen } from "../app/navigation";
import { useDocument } from "../document/store";
import { Needs } from "../login/Needs";
import { useEditing } from "./draft";
import { MoveDialog } from "./MoveDialog";
import { NewLibraryDialog } from "./NewLibraryDialog";
import { fileUrl, librariesKey, startDraft, useDraftNames } from "./requests";
import { showDraft } from "./show";

/** Above a library that cannot change: a built-in one, or a published version. */
export function VersionBar({ reference }: { reference: string }) {
  const { t } = useTranslation("libraries");
  const errorText = useErrorText();
  const queries = useQueryClient();
  const { name, version } = useEditing((state) => state.file);
  const projectLibrary = useDocument(({ document }) => document?.library);
  const hasDraft = useDraftNames().data?.includes(name);
  const [dialog, setDialog] = useState<"copy" | "move">();
  const close = () => setDialog(undefined);
  const builtin = !reference.includes("@");
  const start = useMutation({
    mutationFn: () => startDraft(name, reference),
    onSuccess: () => showDraft(name),
    onSettled: () => queries.invalidateQueries({ queryKey: librariesKey }),
  });

  return (
    <>
      <header className="library-bar">
        <h1 className="clip">{name}</h1>
        <Badge variant="default">{builtin ? t("version.builtin") : t("version.number", { version })}</Badge>
        <span className="quiet clip">{t(builtin ? "version.builtinHint" : "version.fixed")}</span>
        {projectLibrary !== undefined && projectLibrary !== reference && (
          <Needs least="engineer">
            <Button variant="default" onClick={() => setDialog("move")}>
              {t("version.move")}
            </Button>
          </Needs>
        )}
        <Button
          component="a"
          variant="default"
          href={fileUrl(reference)}
          download
          leftSection={<IconDownload size={14} />}
        >
          {t("version.export")}
        </Button>
        <Needs least="engineer">
          <Button variant={builtin ? "filled" : "default"} onClick={() => setDialog("copy")}>
            {t("version.copy")}
          </Button>
          {!builtin && (
            <Button loading={start.isPending} onClick={() => (hasDraft ? showDraft(name) : start.mutate())}>
              {t(hasDraft ? "version.openDraft" : "version.edit")}
            </Button>
          )}
        </Needs>
      </header>
      {start.error && <Alert color="red" radius={0} p="xs" title={errorText(start.error)} />}
      {dialog === "copy" && <NewLibraryDialog initial={reference} onClose={close} />}
      {dialog === "move" && (
        <MoveDialog to={reference} onClose={close} onMoved={() => showScreen(undefined)} />
      )}
    </>
  );
}
