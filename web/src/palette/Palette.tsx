import "./palette.css";
import { CloseButton, SegmentedControl, TextInput } from "@mantine/core";
import { IconChevronDown, IconChevronRight, IconSearch } from "@tabler/icons-react";
import { type KeyboardEvent, useId, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { useLocked } from "../document/store";
import { isComposing } from "../ui/CommitInput";
import { Empty } from "../ui/Empty";
import { useRows } from "../ui/useRows";
import type { Entry, Group } from "./entries";
import { addInView, startDrag, useCarried } from "./placing";
import { useEntries } from "./useEntries";

export const paletteSearchId = "palette-search";

const rowHeight = 24;

export function Palette({ library }: { library: Library }) {
  const { t } = useTranslation("palette");
  const [query, setQuery] = useState("");
  const [tab, setTab] = useState("blocks");
  const [toggled, setToggled] = useState<Record<string, boolean>>({});
  const [active, setActive] = useState(0);
  const searching = query.trim() !== "";
  const listId = useId();
  const locked = useLocked();

  const entries = useEntries(library, query, tab, toggled);

  const { scroller, rows } = useRows(entries.length, rowHeight);

  const isOpen = (group: Group) => toggled[group.key] ?? group.openAtFirst;

  function activate(entry: Entry) {
    if (entry.kind === "group") setToggled({ ...toggled, [entry.key]: !isOpen(entry) });
    else addInView(library, entry);
  }

  function show(nextQuery: string, nextTab = tab) {
    setQuery(nextQuery);
    setTab(nextTab);
    setActive(0);
    rows.scrollToOffset(0);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event)) return;
    const entry = entries[active];
    if (event.key === "Enter" && entry) {
      activate(entry);
      // The next name can be typed at once.
      if (event.target instanceof HTMLInputElement) event.target.select();
    } else if (event.key === "Escape") show("");
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const next = Math.max(0, Math.min(active + (event.key === "ArrowDown" ? 1 : -1), entries.length - 1));
      setActive(next);
      rows.scrollToIndex(next);
    } else return;
    event.preventDefault();
  }

  const activeId = entries[active] && `${listId}-${active}`;
  return (
    <section className="panel palette" aria-label={t("title")} data-locked={locked}>
      <h2 className="panel-title">{t("title")}</h2>
      <div className="palette-controls">
        <TextInput
          id={paletteSearchId}
          type="search"
          aria-label={t("search")}
          aria-controls={listId}
          aria-activedescendant={activeId}
          placeholder={t("search")}
          title={t("how")}
          autoComplete="off"
          spellCheck={false}
          leftSection={<IconSearch size={14} />}
          rightSection={query && <CloseButton size="xs" aria-label={t("clear")} onClick={() => show("")} />}
          value={query}
          onChange={(event) => show(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <SegmentedControl
          fullWidth
          value={searching ? "" : tab}
          onChange={(next) => show("", next)}
          data={[
            { value: "blocks", label: t("blocks") },
            { value: "signals", label: t("signals") },
          ]}
        />
      </div>
      {entries.length === 0 && <Empty>{t("noMatch", { query })}</Empty>}
      <div
        ref={scroller}
        id={listId}
        className="rows palette-list"
        role="tree"
        tabIndex={0}
        aria-label={t("title")}
        aria-activedescendant={activeId}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const entry = entries[index];
            if (!entry) return null;
            const isGroup = entry.kind === "group";
            return (
              <button
                type="button"
                role="treeitem"
                key={entry.key}
                id={`${listId}-${index}`}
                tabIndex={-1}
                className={`row palette-${entry.kind}`}
                style={{ top: start }}
                aria-selected={index === active}
                aria-expanded={isGroup ? isOpen(entry) : undefined}
                onPointerDown={(event) => {
                  setActive(index);
                  if (!isGroup) startDrag(library, entry, event);
                }}
                onClick={() => isGroup && activate(entry)}
                onDoubleClick={() => !isGroup && activate(entry)}
              >
                <EntryText entry={entry} open={isGroup && isOpen(entry)} />
              </button>
            );
          })}
        </div>
      </div>
      <Carried />
    </section>
  );
}

function EntryText({ entry, open }: { entry: Entry; open: boolean }) {
  const { t } = useTranslation("userblocks");
  if (entry.kind === "group") {
    const Chevron = open ? IconChevronDown : IconChevronRight;
    return (
      <>
        <Chevron size={13} />
        <span className="clip" title={entry.title}>
          {entry.title}
        </span>{" "}
        <span className="palette-tag">{entry.tag}</span>
      </>
    );
  }
  if (entry.kind === "block") {
    return (
      <>
        <span className="palette-name">{entry.block.name}</span>{" "}
        <span className="palette-summary clip" title={entry.block.summary}>
          {entry.block.summary}
        </span>
      </>
    );
  }
  if (entry.kind === "variable") {
    const { name, kind, type } = entry.variable;
    return (
      <>
        <span className="palette-name">{name}</span>{" "}
        <span className="palette-summary clip">{t(`kind.${kind}`)}</span>{" "}
        <span className="palette-tag">{type}</span>
      </>
    );
  }
  const { label, address } = entry;
  return (
    <>
      <span className={label ? "clip" : "clip mono"} title={label}>
        {label || address.text}
      </span>{" "}
      <span className="palette-tag">{label ? address.text : address.type}</span>
    </>
  );
}

function Carried() {
  const carried = useCarried((state) => state.carried);
  if (!carried) return null;
  return (
    <div className="palette-carried" style={{ left: carried.x, top: carried.y }}>
      {carried.name}
    </div>
  );
}
