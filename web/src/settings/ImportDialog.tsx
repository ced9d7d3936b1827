import { Button, Group, Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useId, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { phrase } from "../i18n/phrases";
import { readSheet } from "./groups";

const mostListed = 500;

interface Props {
  device: string;
  group: number;
  file: File;
  onFill(changes: Schemas["NewValue"][]): void;
  onClose(): void;
}

/** Says what a sheet holds and which of its rows are refused. It writes nothing. */
export function ImportDialog({ device, group, file, onFill, onClose }: Props) {
  const { t } = useTranslation("settings");
  const errorText = useErrorText();
  const [sheet, setSheet] = useState<string>();
  const { data, error, isFetching } = useQuery({
    queryKey: ["setting sheet", useId(), sheet],
    queryFn: () => readSheet(device, group, file, sheet),
    placeholderData: keepPreviousData,
    retry: false,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const { changes = [], refused = [], sheets = [] } = data ?? {};

  return (
    <Modal opened size="xl" title={t("sheet.title", { file: file.name, group })} onClose={onClose}>
      <Stack gap="sm">
        {sheets.length > 1 && (
          <NativeSelect
            label={t("sheet.which")}
            data={sheets}
            value={sheet ?? data?.sheet}
            onChange={(event) => setSheet(event.currentTarget.value)}
          />
        )}
        {error ? (
          <Text role="alert" className="online-error">
            {errorText(error)}
          </Text>
        ) : (
          <Text>
            {data
              ? t("sheet.summary", { differ: changes.length, same: data.same, absent: data.absent })
              : t("sheet.reading")}
          </Text>
        )}
        {refused.length > 0 && (
          <>
            <Text role="alert" className="online-error">
              {t("sheet.refused", { count: refused.length })}{" "}
              {refused.length > mostListed && t("sheet.firstListed", { mostListed })}
            </Text>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
            <div className="settings-review" tabIndex={0}>
              <table>
                <thead>
                  <tr>
                    <th>{t("sheet.row")}</th>
                    <th>{t("setting")}</th>
                    <th>{t("sheet.cause")}</th>
                  </tr>
                </thead>
                <tbody>
                  {refused.slice(0, mostListed).map(({ row, name, cause }) => (
                    <tr key={row}>
                      <td>{row}</td>
                      <td className="mono">{name}</td>
                      <td>{phrase(cause)}</td>
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
          </>
        )}
        <Group justify="flex-end" gap="xs">
          <Text className="quiet" mr="auto">
            {t("sheet.notYet")}
          </Text>
          <Button variant="default" onClick={onClose} data-autofocus>
            {t("cancel")}
          </Button>
          <Button disabled={changes.length === 0} loading={isFetching} onClick={() => onFill(changes)}>
            {t("sheet.fill")}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
