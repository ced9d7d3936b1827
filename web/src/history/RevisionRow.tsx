import { Menu } from "@mantine/core";
import { IconPencil, IconPrinter, IconRestore, IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { showScreen } from "../app/navigation";
import { useMay } from "../login/roles";
import { RowMenu } from "../ui/RowMenu";
import type { RevisionAction } from "./RevisionDialogs";
import type { Revision } from "./requests";

interface Props {
  revision: Revision;
  current: boolean;
  onChoose(): void;
  ask(action: RevisionAction): void;
}

export function RevisionRow({ revision, current, onChoose, ask }: Props) {
  const mayChange = useMay("engineer");
  const { t } = useTranslation("history");
  const { number, name, author, checksum, createdAt } = revision;
  return (
    <li>
      <button type="button" className="revision" aria-current={current} onClick={onChoose}>
        <strong>{t("numbered", { number, name })}</strong>
        <span className="quiet">
          {[t("when", { when: new Date(createdAt) }), author].filter(Boolean).join(" · ")}
        </span>
        <span className="quiet mono">{checksum || t("noCode")}</span>
      </button>
      <RowMenu label={t("actions", { number })}>
        <Menu.Item
          leftSection={<IconRestore size={14} />}
          disabled={!mayChange}
          onClick={() => ask({ kind: "restore", revision })}
        >
          {t("restore.action")}
        </Menu.Item>
        <Menu.Item
          leftSection={<IconPrinter size={14} />}
          onClick={() => showScreen("print", { revision: String(number) })}
        >
          {t("print")}
        </Menu.Item>
        <Menu.Item
          leftSection={<IconPencil size={14} />}
          disabled={!mayChange}
          onClick={() => ask({ kind: "rename", revision })}
        >
          {t("rename.action")}
        </Menu.Item>
        <Menu.Item
          color="red"
          leftSection={<IconTrash size={14} />}
          disabled={!mayChange}
          onClick={() => ask({ kind: "delete", revision })}
        >
          {t("delete.action")}
        </Menu.Item>
      </RowMenu>
    </li>
  );
}
