import { Button, Checkbox, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError, type Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { reportedLabel } from "../i18n/library";
import { ignoreComposingEnter } from "../live/forms";
import { LongTable } from "../live/LongTable";
import { NeedsDevice } from "../live/NeedsDevice";
import { useLive } from "../live/store";
import { changeSettings, listSettings, type Target } from "../live/target";
import { Empty } from "../ui/Empty";
import { useDrafts } from "./drafts";
import { SettingRow } from "./SettingRow";
import "./settings.css";

/** The settings of the device's program, and the way to change them. */
export function SettingsPanel() {
  const { t } = useTranslation("settings");
  return (
    <NeedsDevice purpose={t("purpose")}>
      {(target) => <Settings key={`${target.id} ${target.program}`} target={target} />}
    </NeedsDevice>
  );
}

function useSettings(target: Target) {
  // The revision rises when anyone changes a setting, from here or from elsewhere.
  const revision = useLive((live) => live.status?.revision);
  return useQuery({
    queryKey: ["settings", target.id, target.program, revision],
    queryFn: () => listSettings(target),
    enabled: target.up,
    placeholderData: keepPreviousData,
    staleTime: 0,
    gcTime: 0,
  });
}

function Settings({ target }: { target: Target }) {
  const { t } = useTranslation("settings");
  const errorText = useErrorText();
  const list = useSettings(target);
  const context = target.simulated ? "simulated" : undefined;
  const [drafts, setDrafts] = useDrafts(`${target.id} ${target.program}`);
  const [filter, setFilter] = useState("");
  const [onlyDiffering, setOnlyDiffering] = useState(false);
  const write = useMutation({
    // Otherwise the request would be kept while the browser has no network, and sent later.
    networkMode: "always",
    mutationFn: (body: Schemas["ValueChange"]) => changeSettings(target, body),
    async onSuccess() {
      await list.refetch();
      setDrafts({});
    },
  });

  if (!list.data) return <Empty>{list.error ? errorText(list.error) : t("loading")}</Empty>;
  const { program, settings } = list.data;
  if (settings.length === 0) return <Empty>{t("empty", { context })}</Empty>;

  const values = Object.entries(drafts)
    .map(([name, value]) => ({ name, value: value.trim() }))
    .filter(({ value }) => value !== "");
  const refusals = write.error instanceof ApiError ? write.error.fields : {};
  const query = filter.trim().toUpperCase();
  // A row with a new value is never hidden: nothing is written that the user cannot see.
  const shown = settings
    .map((setting) => ({ ...setting, label: reportedLabel(setting.name, setting.label ?? "") }))
    .filter(({ name, label, site }) => {
      const found = `${label}\n${name}`.toUpperCase().includes(query) && (site || !onlyDiffering);
      return found || drafts[name];
    })
    .toSorted((a, b) => Number(b.opened ?? false) - Number(a.opened ?? false));
  const canWrite = target.up && values.length > 0 && !write.isPending;

  function submit(event: FormEvent) {
    event.preventDefault();
    if (canWrite) write.mutate({ program, values });
  }

  function edit(next: Record<string, string>) {
    setDrafts(next);
    if (write.isSuccess || Object.keys(next).length === 0) write.reset();
  }

  function outcome(): { text: string; failed?: boolean } {
    if (Object.keys(refusals).length > 0) return { text: t("refused", { context }), failed: true };
    if (write.error) return { text: errorText(write.error), failed: true };
    if (!target.up) return { text: t("linkLost"), failed: true };
    if (list.error) return { text: errorText(list.error), failed: true };
    const readBack = write.data?.map(({ name, value }) => `${name} = ${value}`).join(", ");
    return { text: readBack ? t("written", { readBack }) : "" };
  }
  const { text, failed } = outcome();

  return (
    <form className="online-panel settings" onSubmit={submit} onKeyDown={ignoreComposingEnter}>
      <div className="online-tools">
        <TextInput
          w={160}
          aria-label={t("filter")}
          placeholder={t("filter")}
          leftSection={<IconSearch size={13} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
        <Checkbox
          label={t("onlyDiffering")}
          checked={onlyDiffering}
          onChange={(event) => setOnlyDiffering(event.currentTarget.checked)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
        <span className={failed ? "clip online-error" : "clip settings-written"} role="status" title={text}>
          {text}
        </span>
        <Button
          size="compact-xs"
          variant="default"
          disabled={!values.length || write.isPending}
          onClick={() => edit({})}
        >
          {t("discard")}
        </Button>
        <Button size="compact-xs" type="submit" disabled={!canWrite} loading={write.isPending}>
          {values.length > 1 ? t("writeMany", { count: values.length, context }) : t("write", { context })}
        </Button>
      </div>
      {shown.length === 0 ? (
        <Empty>{t("noMatch")}</Empty>
      ) : (
        <LongTable
          label={t("title")}
          columns={[
            { title: t("setting"), width: 230 },
            { title: t("project"), width: 100 },
            { title: t("device", { context }), width: 110 },
            { title: t("newValue"), width: 120 },
            { title: t("range") },
          ]}
          items={shown}
          reveal={shown.findIndex(({ name }) => refusals[name])}
          row={(setting) => {
            const { name } = setting;
            const sent = write.variables?.values.find((value) => value.name === name)?.value;
            return (
              <SettingRow
                key={name}
                setting={setting}
                draft={drafts[name] ?? ""}
                refusal={sent === drafts[name]?.trim() ? refusals[name] : undefined}
                stale={!target.up || list.isError}
                simulated={target.simulated}
                locked={write.isPending}
                onChange={(draft) => edit({ ...drafts, [name]: draft })}
              />
            );
          }}
        />
      )}
    </form>
  );
}
