import { useState } from "react";
import { useTranslation } from "react-i18next";
import { defaultLibrary, fetchLibrary } from "../document/library";
import { defaultFrequency, newDocument, setFrequency } from "../document/projectEdits";
import { FrequencySelect, LibrarySelect } from "./DeviceKind";
import { NameDialog } from "./NameDialog";
import { createProject } from "./requests";
import { goTo } from "./session";

export function NewProjectDialog({ onClose }: { onClose(): void }) {
  const { t } = useTranslation("projects");
  const [library, setLibrary] = useState(defaultLibrary);
  const [hertz, setHertz] = useState(defaultFrequency);

  async function create(name: string) {
    const document = newDocument(await fetchLibrary(library), name, t("firstPage"));
    setFrequency(document, hertz);
    await goTo((await createProject(document)).id);
  }

  return (
    <NameDialog title={t("new")} action={t("create")} initial="" submit={create} onClose={onClose}>
      <LibrarySelect mt="xs" label={t("library")} value={library} onChange={setLibrary} />
      <FrequencySelect mt="xs" label={t("frequency")} value={hertz} onChange={setHertz} />
    </NameDialog>
  );
}
