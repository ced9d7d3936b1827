import { Button, Checkbox, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type FormEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError, type Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { reportedLabel } from "../i18n/library";
import { ignoreComposingEnter } from "../live/forms";
import { LongTable } from "../live/LongTable";
import { NeedsDevice } from "../live/NeedsDevice";
import { useLive } from "../live/store";
import { listSettings, type Target } from "../live/target";
import { Needs } from "../login/Needs";
import { useMay } from "../login/roles";
import { Empty } from "../ui/Empty";
import { useWork, type Work } from "./drafts";
import { GroupBar } from "./GroupBar";
import { type DeviceSetting, valueIn } from "./groups";
import { SettingRow } from "./SettingRow";
import { useWrite } from "./useWrite";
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
  const [work, setWork] = useWork(`${target.id} ${target.program}`);
  const [filter, setFilter] = useState("");
  const [onlyDiffering, setOnlyDiffering] = useState(false);
  const write = useWrite(target, work, setWork, async () => (await list.refetch()).data);
  const mayWrite = useMay("operator") || target.simulated;

  if (!list.data) return <Empty>{list.error ? errorText(list.error) : t("loading")}</Empty>;
  const { program, settings, active } = list.data;
  if (settings.length === 0) return <Empty>{t("empty", { context })}</Empty>;

  const { drafts, imported } = work;
  const editing = Object.keys(drafts).length > 0;
  const group = work.group ?? active;
  const values = Object.entries(drafts)
    .map(([name, { value }]) => ({ name, value: value.trim() }))
    .filter(({ value }) => value !== "");
  const refusals = write.error instanceof ApiError ? write.error.fields : {};
  const query = filter.trim().toUpperCase();
  const rank = ({ name, opened, link }: DeviceSetting) =>
    imported?.has(name) ? 3 : opened ? 2 : link ? 1 : 0;
  // A row with a new value is never hidden: nothing is written that the user cannot see.
  const shown = settings
    .map((setting) => {
      const value = valueIn(setting, group);
      const site = group === active ? setting.site : value !== setting.project;
      return { ...setting, value, site, label: reportedLabel(setting.name, setting.label ?? "") };
    })
    .filter(({ name, label, site }) => {
      const found = `${label}\n${name}`.toUpperCase().includes(query) && (site || !onlyDiffering);
      return found || drafts[name];
    })
    .toSorted((a, b) => rank(b) - rank(a));
  const canWrite = target.up && mayWrite && values.length > 0 && !write.isPending;

  function submit(event: FormEvent) {
    event.preventDefault();
    if (canWrite) write.mutate({ program, values, group });
  }

  // New values pin the table to their group, whatever becomes active meanwhile.
  function edit(next: Work["drafts"], sheet = imported) {
    const cleared = Object.keys(next).length === 0;
    setWork({ group, active: editing ? work.active : active, drafts: next, imported: sheet });
    if (write.isSuccess || cleared) write.reset();
  }

  function type({ name, value: old }: DeviceSetting, value: string) {
    const { [name]: earlier, ...others } = drafts;
    edit(value === "" ? others : { ...others, [name]: { value, old: earlier?.old ?? old } });
  }

  function fill(changes: Schemas["NewValue"][]) {
    const filled = Object.fromEntries(changes.map(({ name, value, old }) => [name, { value, old }]));
    edit(filled, new Set(Object.keys(filled)));
  }

  function choose(chosen: number) {
    setWork({ group: chosen, drafts: {} });
    write.reset();
  }

  function outcome(): { text: string; failed?: boolean } {
    if (Object.keys(refusals).length > 0) return { text: t("refused", { context }), failed: true };
    if (write.error) return { text: errorText(write.error).replaceAll("\n", "; "), failed: true };
    if (!target.up) return { text: t("linkLost"), failed: true };
    if (list.error) return { text: errorText(list.error), failed: true };
    const readBack = write.data?.map(({ name, value }) => `${name} = ${value}`).join(", ");
    return { text: readBack ? t("written", { readBack }) : "" };
  }
  const { text, failed } = outcome();

  return (
    <form className="online-panel settings" onSubmit={submit} onKeyDown={ignoreComposingEnter}>
      {group !== undefined && (
        <GroupBar
          target={target}
          list={list.data}
          group={group}
          editing={editing}
          onChoose={choose}
          onImport={fill}
        />
      )}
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
          disabled={!editing || write.isPending}
          onClick={() => edit({})}
        >
          {t("discard")}
        </Button>
        <Needs least={target.simulated ? "viewer" : "operator"}>
          <Button size="compact-xs" type="submit" disabled={!canWrite} loading={write.isPending}>
            {values.length > 1 ? t("writeMany", { count: values.length, context }) : t("write", { context })}
          </Button>
        </Needs>
      </div>
      {shown.length === 0 ? (
        <Empty>{t("noMatch")}</Empty>
      ) : (
        <LongTable
          key={imported ? "imported" : "listed"}
          label={t("title")}
          columns={[
            { title: t("setting"), width: 230 },
            { title: t("project"), width: 100 },
            { title: group === active ? t("device", { context }) : t("group", { group }), width: 110 },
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
                draft={drafts[name]}
                refusal={sent === drafts[name]?.value.trim() ? refusals[name] : undefined}
                stale={!target.up || list.isError}
                simulated={target.simulated}
                locked={write.isPending || !mayWrite}
                onChange={(value) => type(setting, value)}
              />
            );
          }}
        />
      )}
    </form>
  );
}
