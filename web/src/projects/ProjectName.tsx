import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDocument } from "../document/store";
import { useMay } from "../login/roles";
import { CommitInput } from "../ui/CommitInput";

/** The open project's name, which a click turns into a field. */
export function ProjectName({ name }: { name: string }) {
  const mayChange = useMay("engineer");
  const { t } = useTranslation("projects");
  const [renaming, setRenaming] = useState(false);

  function rename(text: string) {
    if (!text) return;
    useDocument.getState().edit((document) => {
      document.name = text;
    });
  }

  if (renaming) {
    return (
      <CommitInput
        takesFocus
        w={240}
        aria-label={t("name")}
        value={name}
        onCommit={rename}
        onDone={() => setRenaming(false)}
      />
    );
  }
  return (
    <h1 className="project-name">
      <button
        type="button"
        className="row"
        disabled={!mayChange}
        title={mayChange ? t("rename") : undefined}
        onClick={() => setRenaming(true)}
      >
        <span className="clip">{name || t("unnamed")}</span>
      </button>
    </h1>
  );
}
