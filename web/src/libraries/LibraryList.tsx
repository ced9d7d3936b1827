import { Button, FileButton } from "@mantine/core";
import { IconPencil, IconPlus, IconUpload } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { defaultLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { libraryText } from "../i18n/library";
import { Needs } from "../login/Needs";
import { NewLibraryDialog } from "./NewLibraryDialog";
import { type Summary, useDraftNames, useLibraries } from "./requests";
import { showDraft, showLibrary } from "./show";

interface Props {
  reference: string | undefined;
  draft: string | undefined;
  onImport(file: File): void;
}

export function LibraryList({ reference, draft, onImport }: Props) {
  const { t, i18n } = useTranslation("libraries");
  const { data: all = [] } = useLibraries();
  const { data: drafts = [] } = useDraftNames();
  const inProject = useDocument(({ document }) => document?.library);
  const [creating, setCreating] = useState(false);
  const forgetFile = useRef<() => void>(null);
  const own = all.filter(({ builtin }) => !builtin);
  const names = [...new Set([...own.map(({ name }) => name), ...drafts])].toSorted((a, b) =>
    a.localeCompare(b),
  );

  function importFile(file: File | null) {
    if (file) onImport(file);
    forgetFile.current?.();
  }

  const row = (library: Summary) => (
    <button
      key={library.reference}
      type="button"
      className="row"
      title={libraryText(library.description)}
      aria-current={library.reference === reference}
      onClick={() => showLibrary(library.reference)}
    >
      <span className="clip">
        {library.builtin ? library.name : t("version.number", { version: library.version })}
      </span>
      <small className="quiet">
        {library.reference === inProject
          ? t("list.inProject")
          : library.publishedAt && new Date(library.publishedAt).toLocaleDateString(i18n.language)}
      </small>
    </button>
  );

  return (
    <aside className="panel library-list">
      <div className="library-list-tools">
        <Needs least="engineer">
          <Button leftSection={<IconPlus size={14} />} onClick={() => setCreating(true)}>
            {t("list.new")}
          </Button>
          <FileButton accept=".yaml,.yml" resetRef={forgetFile} onChange={importFile}>
            {(props) => (
              <Button {...props} variant="default" leftSection={<IconUpload size={14} />}>
                {t("list.import")}
              </Button>
            )}
          </FileButton>
        </Needs>
      </div>
      <nav aria-label={t("title")}>
        {names.map((name) => (
          <section key={name} aria-label={name}>
            <h2 className="clip">{name}</h2>
            {drafts.includes(name) && (
              <button
                type="button"
                className="row"
                aria-current={name === draft}
                onClick={() => showDraft(name)}
              >
                {t("list.draft")}
                <IconPencil size={13} aria-hidden />
              </button>
            )}
            {own.filter((library) => library.name === name).map(row)}
          </section>
        ))}
        <section>
          <h2 className="quiet">{t("version.builtin")}</h2>
          {all.filter(({ builtin }) => builtin).map(row)}
        </section>
      </nav>
      {creating && <NewLibraryDialog initial={defaultLibrary} onClose={() => setCreating(false)} />}
    </aside>
  );
}
