import "../live/live.css";
import "./events.css";
import { Button, NativeSelect, TextInput } from "@mantine/core";
import { IconDownload, IconFilterOff, IconSearch } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { IconButton } from "../ui/IconButton";
import { EventTable } from "./EventTable";
import { exportUrl, kinds, useSources } from "./requests";
import { SourceNote } from "./SourceNote";
import { longestSearch, useLogFilter } from "./useLogFilter";

const noFields = { kind: "", text: "", from: "", to: "" };

export function EventsScreen() {
  const { t } = useTranslation("events");
  const errorText = useErrorText();
  const { filter, filtered, field, chooseDevice, clear } = useLogFilter("events", noFields);
  const { device } = filter;
  const { data, error } = useSources();
  const sources = data?.sources ?? [];

  return (
    <main className="events">
      <div className="events-tools">
        <h1>{t("title")}</h1>
        <NativeSelect
          w={150}
          aria-label={t("device")}
          value={device}
          onChange={(event) => chooseDevice(event.currentTarget.value)}
          data={[
            { value: "", label: t("allDevices") },
            ...sources.map(({ id, name }) => ({ value: id, label: name })),
          ]}
        />
        <NativeSelect
          w={110}
          aria-label={t("kind")}
          {...field("kind")}
          data={[
            { value: "", label: t("allKinds") },
            ...kinds.map((kind) => ({ value: kind, label: t(`kinds.${kind}`) })),
          ]}
        />
        <TextInput
          w={200}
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
        <Button
          component="a"
          href={exportUrl(filter)}
          download
          ml="auto"
          variant="default"
          leftSection={<IconDownload size={14} />}
        >
          {t("export")}
        </Button>
      </div>
      {error ? (
        <div className="live-banner" data-state="stale" role="alert">
          {t("serverAway", { cause: errorText(error) })}
        </div>
      ) : (
        <div className="events-notes">
          {sources.map(
            (source) => (!device || source.id === device) && <SourceNote key={source.id} source={source} />,
          )}
        </div>
      )}
      <EventTable filter={filter} filtered={filtered} latest={data?.latest} records={data?.records} />
    </main>
  );
}
