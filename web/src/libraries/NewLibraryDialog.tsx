import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { LibrarySelect } from "../projects/DeviceKind";
import { NameDialog } from "../projects/NameDialog";
import { librariesKey, startDraft } from "./requests";
import { showDraft } from "./show";

export function NewLibraryDialog({ initial, onClose }: { initial: string; onClose(): void }) {
  const { t } = useTranslation("libraries");
  const queries = useQueryClient();
  const [from, setFrom] = useState(initial);

  async function create(name: string) {
    await startDraft(name, from);
    await queries.invalidateQueries({ queryKey: librariesKey });
    showDraft(name);
  }

  return (
    <NameDialog
      title={t("list.new")}
      action={t("list.create")}
      label={t("list.name")}
      example="bay-relay"
      initial=""
      submit={create}
      onClose={onClose}
    >
      <LibrarySelect mt="xs" label={t("list.from")} value={from} onChange={setFrom} />
    </NameDialog>
  );
}
