import { Button, FileButton, Menu, NativeSelect } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useLive } from "../live/store";
import type { Target } from "../live/target";
import { Needs } from "../login/Needs";
import { GroupDialog } from "./GroupDialog";
import { exportSheet, groupOptions, type SettingList } from "./groups";
import { ImportDialog } from "./ImportDialog";

interface Props {
  target: Target;
  list: SettingList;
  group: number;
  /** New values are waiting, and must be written or discarded before the group is left. */
  editing: boolean;
  onChoose(group: number): void;
  onImport(changes: Schemas["NewValue"][]): void;
}

/** The choice of a setting group, and what can be done with one as a whole. */
export function GroupBar({ target, list, group, editing, onChoose, onImport }: Props) {
  const { t } = useTranslation("settings");
  const errorText = useErrorText();
  const program = useLive((live) => live.status?.name ?? "");
  const [dialog, setDialog] = useState<{ kind: "copy" | "switch"; group: number }>();
  const [sheet, setSheet] = useState<{ file: File; group: number }>();
  const forgetFile = useRef<() => void>(null);
  const save = useMutation({
    networkMode: "always",
    mutationFn: (format: "xlsx" | "csv") => exportSheet(target.id, program, group, format),
  });
  const button = { size: "compact-xs", variant: "default", disabled: editing || !target.up };
  const spare = group !== list.active;

  function pick(file: File | null) {
    if (file) setSheet({ file, group });
    onChoose(group);
    forgetFile.current?.();
  }

  return (
    <div className="online-tools settings-groups" data-spare={spare}>
      <NativeSelect
        w={160}
        aria-label={t("whichGroup")}
        title={editing ? t("finishFirst") : undefined}
        data={groupOptions(list.active)}
        value={group}
        disabled={editing}
        onChange={(event) => onChoose(Number(event.currentTarget.value))}
      />
      <span className={save.error ? "clip online-error" : "clip"} data-testid="group-state">
        {save.error ? errorText(save.error) : spare ? t("spare", { active: list.active }) : t("inForce")}
      </span>
      <Needs least="operator">
        <Button
          {...button}
          disabled={button.disabled || !spare}
          onClick={() => setDialog({ kind: "switch", group })}
        >
          {t("switch.open")}
        </Button>
      </Needs>
      <Needs least="operator">
        <Button {...button} onClick={() => setDialog({ kind: "copy", group })}>
          {t("copy.open")}
        </Button>
      </Needs>
      <FileButton accept=".xlsx,.csv,.tsv,.txt" resetRef={forgetFile} onChange={pick}>
        {(props) => (
          <Button {...button} {...props}>
            {t("sheet.import")}
          </Button>
        )}
      </FileButton>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            {...button}
            disabled={!target.up}
            loading={save.isPending}
            rightSection={<IconChevronDown size={12} />}
          >
            {t("sheet.export")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => save.mutate("xlsx")}>{t("sheet.xlsx")}</Menu.Item>
          <Menu.Item onClick={() => save.mutate("csv")}>{t("sheet.csv")}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog && <GroupDialog {...dialog} target={target} list={list} onClose={() => setDialog(undefined)} />}
      {sheet && (
        <ImportDialog
          {...sheet}
          device={target.id}
          onFill={(changes) => {
            onImport(changes);
            setSheet(undefined);
          }}
          onClose={() => setSheet(undefined)}
        />
      )}
    </div>
  );
}
