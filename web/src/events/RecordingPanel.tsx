import "./events.css";
import { Button, Checkbox, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Library, ProjectDocument } from "../api/client";
import { useCompilation } from "../document/compilation";
import { useLibrary } from "../document/library";
import {
  chooseNames,
  chosenNames,
  type RecordedList,
  recordedLists,
  setRecorder,
} from "../document/recordingEdits";
import { useDocument } from "../document/store";
import { LongTable } from "../live/LongTable";
import { CommitInput } from "../ui/CommitInput";
import { Empty } from "../ui/Empty";
import type { Candidate } from "../watch/candidates";
import { fits, recordingTable } from "./recordingTable";

const defaultTimes = { before: "100ms", after: "400ms" };

export function RecordingPanel() {
  const library = useLibrary();
  const document = useDocument((state) => state.document);
  return library && document && <Recording library={library} document={document} />;
}

function Recording({ library, document }: { library: Library; document: ProjectDocument }) {
  const { t } = useTranslation("events");
  const edit = useDocument((state) => state.edit);
  const defaults = useCompilation((state) => state.result?.recording);
  const [search, setSearch] = useState("");
  const { rows, ticked } = useMemo(
    () => recordingTable(library, document, defaults),
    [library, document, defaults],
  );
  const query = search.trim().toUpperCase();
  const shown = rows.filter(({ name, label }) => `${label}\n${name}`.toUpperCase().includes(query));
  const isDefault = (list: RecordedList) => list !== "triggers" && !chosenNames(document, list);
  const note =
    !ticked.events || !ticked.channels
      ? t("setup.noDefaults")
      : !ticked.triggers?.size && t("setup.noTrigger");

  function tick(list: RecordedList, { name, label, type }: Candidate) {
    const names = ticked[list];
    const checked = names?.has(name) ?? false;
    if (!checked && !fits(list, type)) return null;
    const next = () =>
      checked ? [...(names ?? [])].filter((other) => other !== name) : [...(names ?? []), name];
    return (
      <Checkbox
        aria-label={t("setup.tick", { title: t(`setup.${list}`), name: label || name })}
        color={isDefault(list) ? "gray" : undefined}
        checked={checked}
        disabled={!names}
        onChange={() => edit((draft) => chooseNames(draft, list, next()))}
      />
    );
  }

  return (
    <div className="online-panel">
      <div className="online-tools">
        <TextInput
          w={150}
          aria-label={t("setup.search")}
          placeholder={t("setup.search")}
          leftSection={<IconSearch size={13} />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
        {(["before", "after"] as const).map((side) => (
          <CommitInput
            key={side}
            mono
            className="events-inline events-duration"
            label={t(`setup.${side}`)}
            aria-label={t(side === "after" ? "setup.afterInFull" : "setup.before")}
            placeholder={defaultTimes[side]}
            value={document.recorder?.[side] ?? ""}
            onCommit={(text) => edit((draft) => setRecorder(draft, side, text))}
          />
        ))}
        <span className="clip quiet" title={note || undefined}>
          {note}
        </span>
        {(["events", "channels"] as const).map(
          (list) =>
            !isDefault(list) && (
              <Button
                key={list}
                size="compact-xs"
                variant="default"
                onClick={() => edit((draft) => chooseNames(draft, list, undefined))}
              >
                {t(list === "events" ? "setup.defaultEvents" : "setup.defaultChannels")}
              </Button>
            ),
        )}
      </div>
      {shown.length === 0 ? (
        <Empty>{t("setup.empty")}</Empty>
      ) : (
        <LongTable
          label={t("setup.table")}
          columns={[
            { title: t("signal") },
            { title: t("setup.address"), width: 140 },
            ...recordedLists.map((list) => {
              const title = t(`setup.${list}`);
              return { title: isDefault(list) ? t("setup.byDefault", { title }) : title, width: 140 };
            }),
          ]}
          items={shown}
          row={(row) => (
            <tr key={row.name}>
              <td title={row.label}>{row.label || row.name}</td>
              <td className="mono quiet">{row.name}</td>
              {recordedLists.map((list) => (
                <td key={list}>{tick(list, row)}</td>
              ))}
            </tr>
          )}
        />
      )}
    </div>
  );
}
