import "../events/events.css";
import "./audit.css";
import { Button, Menu, NativeSelect, TextInput } from "@mantine/core";
import { IconDownload, IconFilterOff, IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useDevices } from "../devices/list";
import { utcOffset } from "../events/times";
import { longestSearch, useLogFilter } from "../events/useLogFilter";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { EntryRow, useActionName } from "./EntryRow";
import { exportUrl, outcomes, pageLength, useAudit } from "./requests";

const noFields = { action: "", outcome: "", text: "", from: "", to: "" };

export function AuditScreen() {
  const { t } = useTranslation("audit");
  const errorText = useErrorText();
  const actionName = useActionName();
  const { devices } = useDevices();
  const { filter, filtered, field, chooseDevice, clear } = useLogFilter("audit", noFields);
  const { device } = filter;

  // The first page follows new entries. The later ones keep still, and a new filter leaves them.
  const filterKey = JSON.stringify(filter);
  const [turned, setTurned] = useState<{ filterKey: string; page: number; upTo: number | undefined }>();
  if (turned && turned.filterKey !== filterKey) setTurned(undefined);
  const page = turned?.page ?? 0;
  const { data, error } = useAudit(filter, page, turned?.upTo);
  const pages = Math.ceil((data?.total ?? 0) / pageLength);
  const turnTo = (next: number) =>
    setTurned(next > 0 ? { filterKey, page: next, upTo: turned?.upTo ?? data?.entries[0]?.id } : undefined);

  const actions = (data?.actions ?? []).map((action) => ({ value: action, label: actionName(action) }));

  return (
    <main className="events">
      <div className="events-tools">
        <h1>{t("title")}</h1>
        <NativeSelect
          w={120}
          aria-label={t("device")}
          value={device}
          onChange={(event) => chooseDevice(event.currentTarget.value)}
          data={[
            { value: "", label: t("allDevices") },
            ...devices.map(({ id, name }) => ({ value: id, label: name })),
          ]}
        />
        <NativeSelect
          w={130}
          aria-label={t("action")}
          {...field("action")}
          data={[
            { value: "", label: t("allActions") },
            ...actions.toSorted((a, b) => a.label.localeCompare(b.label)),
          ]}
        />
        <NativeSelect
          w={120}
          aria-label={t("outcome")}
          {...field("outcome")}
          data={[
            { value: "", label: t("allOutcomes") },
            ...outcomes.map((value) => ({ value, label: t(`outcomes.${value}`) })),
          ]}
        />
        <TextInput
          w={170}
          aria-label={t("search")}
          placeholder={t("search")}
          leftSection={<IconSearch size={13} />}
          maxLength={longestSearch}
          {...field("text")}
        />
        {(["from", "to"] as const).map((name) => (
          <TextInput
            key={name}
            className="events-inline"
            type="datetime-local"
            step={1}
            label={t(name)}
            {...field(name)}
          />
        ))}
        <IconButton label={t("clear")} icon={IconFilterOff} disabled={!filtered} onClick={clear} />
        <Menu position="bottom-end">
          <Menu.Target>
            <Button ml="auto" variant="default" leftSection={<IconDownload size={14} />}>
              {t("export")}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {(["csv", "xlsx"] as const).map((format) => (
              <Menu.Item key={format} component="a" href={exportUrl(filter, format)} download>
                {t(format)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="long-table tall-rows" key={page} tabIndex={0}>
        <table aria-label={t("title")}>
          <thead>
            <tr>
              <th style={{ width: 190 }}>{t("time", { offset: utcOffset() })}</th>
              <th style={{ width: "9%" }}>{t("user")}</th>
              <th style={{ width: 130 }}>{t("origin")}</th>
              <th style={{ width: 140 }}>{t("action")}</th>
              <th style={{ width: "9%" }}>{t("device")}</th>
              <th>{t("values")}</th>
              <th style={{ width: "20%" }}>{t("outcome")}</th>
            </tr>
          </thead>
          <tbody>
            {data?.entries.map((entry) => (
              <EntryRow key={entry.id} entry={entry} />
            ))}
          </tbody>
        </table>
        {data?.total === 0 && <Empty>{t(filtered ? "noMatch" : "none")}</Empty>}
      </div>
      <div className="events-foot">
        {error ? (
          <span className="online-error" role="alert">
            {errorText(error)}
          </span>
        ) : (
          data && <span className="quiet">{t("count", { count: data.total })}</span>
        )}
        {pages > 1 && (
          <>
            <Button
              size="compact-xs"
              variant="default"
              disabled={page === 0}
              onClick={() => turnTo(page - 1)}
            >
              {t("newer")}
            </Button>
            <span className="quiet">{t("page", { page: page + 1, pages })}</span>
            <Button
              size="compact-xs"
              variant="default"
              disabled={page + 1 >= pages}
              onClick={() => turnTo(page + 1)}
            >
              {t("older")}
            </Button>
          </>
        )}
      </div>
    </main>
  );
}
