import { Button, Popover, TextInput } from "@mantine/core";
import { IconChevronDown, IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useRows } from "../ui/useRows";
import { useViewed, useViewer } from "./viewer";

export function ChannelPicker() {
  const { t } = useTranslation("records");
  const { analogs, statuses } = useViewed("recording");
  const shown = useViewed("shownAnalogs").size + useViewed("shownStatuses").size;
  const [search, setSearch] = useState("");
  const matches = ({ name }: Choice) => name.toLowerCase().includes(search.trim().toLowerCase());
  return (
    <Popover position="bottom-start" shadow="md" width={600} trapFocus>
      <Popover.Target>
        <Button variant="default" size="compact-xs" h={24} rightSection={<IconChevronDown size={13} />}>
          {t("channels.button", { shown, total: analogs.length + statuses.length })}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <TextInput
          aria-label={t("channels.search")}
          placeholder={t("channels.search")}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <div className="channel-lists">
          <ChannelList kind="shownAnalogs" choices={analogs.filter(matches)} />
          <ChannelList kind="shownStatuses" choices={statuses.filter(matches)} />
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}

interface Choice {
  index: number;
  name: string;
  unit?: string;
  edges?: number[];
}

/** Its buttons act on the channels that the search has left. */
function ChannelList({ kind, choices }: { kind: "shownAnalogs" | "shownStatuses"; choices: Choice[] }) {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const shown = useViewed(kind);
  const { scroller, rows } = useRows(choices.length, 24);
  const title = t(kind === "shownAnalogs" ? "tracks.analog" : "tracks.binary");

  function choose(among: Choice[], wanted: (choice: Choice) => boolean) {
    const next = new Set(shown);
    for (const choice of among) next[wanted(choice) ? "add" : "delete"](choice.index);
    viewer.setState({ [kind]: next });
  }
  const button = (name: "all" | "none" | "changed", wanted: (choice: Choice) => boolean) => (
    <Button variant="subtle" size="compact-xs" onClick={() => choose(choices, wanted)}>
      {t(`channels.${name}`)}
    </Button>
  );

  return (
    <section className="panel" aria-label={title}>
      <div className="panel-title">
        <h2>{title}</h2>
        <span>
          {kind === "shownStatuses" && button("changed", ({ edges }) => Boolean(edges?.length))}
          {button("all", () => true)}
          {button("none", () => false)}
        </span>
      </div>
      <div className="rows" ref={scroller}>
        <div style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const choice = choices[index] as Choice;
            return (
              <label key={choice.index} className="row" style={{ top: start }}>
                <input
                  type="checkbox"
                  checked={shown.has(choice.index)}
                  onChange={({ target }) => choose([choice], () => target.checked)}
                />
                <span className="clip">{choice.name}</span>{" "}
                <span className="figure quiet">
                  {choice.edges?.length ? t("channels.edges", { count: choice.edges.length }) : choice.unit}
                </span>
              </label>
            );
          })}
        </div>
      </div>
    </section>
  );
}
