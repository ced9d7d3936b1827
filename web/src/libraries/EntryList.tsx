import { Button, TextInput } from "@mantine/core";
import { IconSearch, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Empty } from "../ui/Empty";
import { useEditing } from "./draft";
import { FaultCount, FaultNote } from "./fields";

export interface Choice {
  index: number;
  onChoose(index: number): void;
}

interface Props extends Choice {
  list: "areas" | "blocks";
  entries: readonly { name?: string; note?: string }[];
  /** The control that adds an entry. */
  adder: ReactNode;
  /** The form of the chosen entry. */
  children: ReactNode;
}

/** A list whose entries are too large for a row, beside the form of one of them. */
export function EntryList({ list, entries, index, onChoose, adder, children }: Props) {
  const { t } = useTranslation("libraries");
  const [query, setQuery] = useState("");
  const readOnly = useEditing((state) => state.readOnly);
  const edit = useEditing((state) => state.edit);
  const chosen = entries[index];
  const shown = [...entries.entries()].filter(([, { name, note }]) =>
    `${name ?? ""} ${note ?? ""}`.toLowerCase().includes(query.trim().toLowerCase()),
  );

  function remove() {
    edit((file) => file[list]?.splice(index, 1));
    onChoose(Math.max(0, Math.min(index, entries.length - 2)));
  }

  return (
    <div className="library-split">
      <div className="panel library-entries">
        <TextInput
          type="search"
          aria-label={t(`${list}.find`)}
          placeholder={t(`${list}.find`)}
          leftSection={<IconSearch size={13} />}
          value={query}
          onChange={(event) => setQuery(event.currentTarget.value)}
        />
        <nav aria-label={t(`tabs.${list}`)}>
          {shown.map(([position, { name, note }]) => (
            <button
              key={position}
              ref={position === index ? reveal : undefined}
              type="button"
              className="row"
              aria-current={position === index}
              onClick={() => onChoose(position)}
            >
              <b className="mono">{name || "?"}</b>
              <span className="clip quiet">{note}</span>
              <FaultCount within={[[list, position]]} />
            </button>
          ))}
        </nav>
        {!readOnly && adder}
      </div>
      <div className="library-form" key={index}>
        <FaultNote path={[list]} />
        {chosen ? children : <Empty>{t("nothingChosen")}</Empty>}
        {chosen && !readOnly && (
          <Button variant="default" leftSection={<IconTrash size={14} />} onClick={remove}>
            {t("remove", { name: chosen.name ?? "" })}
          </Button>
        )}
      </div>
    </div>
  );
}

function reveal(row: HTMLElement | null) {
  row?.scrollIntoView({ block: "nearest" });
}
