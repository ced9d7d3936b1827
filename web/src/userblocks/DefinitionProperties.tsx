import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Library, Page } from "../api/client";
import { editPage } from "../document/store";
import { TextField } from "../properties/fields";
import { showInterface, useBlockNameCheck } from "./commands";
import { describeDefinition, renameDefinition } from "./edits";
import { Uses } from "./Uses";

export function DefinitionProperties({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("userblocks");
  const check = useBlockNameCheck(library, page.name);
  return (
    <>
      <TextField
        label={t("name")}
        value={page.name}
        check={check}
        onCommit={(name) => editPage((draft, document) => renameDefinition(document, draft, name))}
      />
      <TextField
        label={t("description")}
        value={page.block?.description ?? ""}
        onCommit={(text) => editPage((draft) => describeDefinition(draft, text))}
      />
      <Button variant="default" size="compact-xs" my={6} onClick={showInterface}>
        {t("table.show")}
      </Button>
      <div className="pin-group">
        <h4>{t("uses.title")}</h4>
        <Uses block={page.name} />
      </div>
    </>
  );
}
