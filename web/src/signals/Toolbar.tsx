import { Button, FileButton, Menu, NativeSelect, TextInput } from "@mantine/core";
import { IconChevronDown, IconDownload, IconSearch, IconUpload } from "@tabler/icons-react";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { isComposing } from "../ui/CommitInput";
import type { Editing } from "./cellEdits";
import type { Format } from "./requests";
import { views } from "./useTable";

export const searchId = "signal-search";

interface Props {
  editing: Editing;
  reading: boolean;
  onFile(file: File): void;
  onExport(format: Format): void;
  onSearched(): void;
}

export function Toolbar({ editing: { library, table }, reading, onFile, onExport, onSearched }: Props) {
  const { t } = useTranslation("signals");
  const { filter, setFilter, rows } = table;
  const forgetFile = useRef<() => void>(null);
  return (
    <div className="signals-tools">
      <h1>{t("title")}</h1>
      <NativeSelect
        w={230}
        aria-label={t("show")}
        value={filter.view}
        onChange={(event) => setFilter({ ...filter, view: event.currentTarget.value })}
        data={[
          ...views.map((value) => ({ value, label: t(`views.${value}`) })),
          {
            group: t("views.area"),
            items: library.areas.map(({ name, label }) => ({ value: name, label: `${name} ${label}` })),
          },
        ]}
      />
      <TextInput
        id={searchId}
        w={240}
        type="search"
        aria-label={t("search")}
        placeholder={t("search")}
        leftSection={<IconSearch size={13} />}
        value={filter.query}
        onChange={(event) => setFilter({ ...filter, query: event.currentTarget.value })}
        onKeyDown={(event) => {
          if (isComposing(event) || (event.key !== "Enter" && event.key !== "ArrowDown")) return;
          event.preventDefault();
          onSearched();
        }}
      />
      <FileButton
        accept=".csv,.tsv,.txt,.xlsx,.xlsm"
        resetRef={forgetFile}
        inputProps={{ "aria-label": t("import.file") }}
        onChange={(file) => {
          if (file) onFile(file);
          forgetFile.current?.();
        }}
      >
        {(props) => (
          <Button
            {...props}
            ml="auto"
            variant="default"
            loading={reading}
            leftSection={<IconUpload size={14} />}
          >
            {t("import.button")}
          </Button>
        )}
      </FileButton>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="default"
            leftSection={<IconDownload size={14} />}
            rightSection={<IconChevronDown size={12} />}
          >
            {t("export.button")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t("export.rows", { count: rows.length })}</Menu.Label>
          {(["xlsx", "csv"] as const).map((format) => (
            <Menu.Item key={format} onClick={() => onExport(format)}>
              {t(`export.${format}`)}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}
