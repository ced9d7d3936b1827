import { Button, Checkbox, Menu } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { defaultLibrary } from "../document/library";
import { useEditing } from "./draft";
import { type Choice, EntryList } from "./EntryList";
import { EntryTable } from "./EntryTable";
import { FaultNote, type FieldSpec, Fields } from "./fields";
import { loadSource } from "./requests";
import { SymbolPreview } from "./SymbolPreview";

type BlockEntry = Schemas["BlockEntry"];

const blockFields: FieldSpec[] = [
  { name: "name", label: "name" },
  { name: "group", label: "group" },
  { name: "instances", label: "instances", kind: "number", placeholder: "0" },
  { name: "summary", label: "summary", kind: "prose" },
  { name: "time", label: "time" },
  { name: "memory", label: "memory", kind: "number" },
  { name: "scales_time", label: "scalesTime", kind: "flag" },
];

const repeatFields: FieldSpec[] = [
  { name: "min", label: "repeatMin", kind: "number" },
  { name: "max", label: "repeatMax", kind: "number" },
  { name: "first", label: "repeatFirst", kind: "number", placeholder: "0" },
];

const name: FieldSpec = { name: "name", label: "name", width: 110 };
const type: FieldSpec = { name: "type", label: "type", width: 150 };
const preset: FieldSpec = { name: "default", label: "default", width: 100 };
const unit: FieldSpec = { name: "unit", label: "unit", width: 60 };
const summary: FieldSpec = { name: "summary", label: "summary", kind: "prose" };
const choices: FieldSpec = { name: "choices", label: "choices", kind: "list", width: 140 };

const pinLists = [
  { list: "inputs", stem: "IN", columns: [name, type, preset, unit, summary] },
  { list: "outputs", stem: "OUT", columns: [name, type, unit, summary] },
  { list: "parameters", stem: "P", columns: [name, type, preset, unit, choices, summary] },
] as const;

const blank: BlockEntry = {
  name: "NEW",
  time: "10ns",
  memory: 16,
  inputs: [{ name: "IN", type: "BOOL" }],
  outputs: [{ name: "OUT", type: "BOOL" }],
};

export function BlockForm({ index, onChoose }: Choice) {
  const { t } = useTranslation("libraries");
  const { blocks = [] } = useEditing((state) => state.file);
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  const block = blocks[index] ?? {};
  const path = ["blocks", index];

  function add(entry: BlockEntry) {
    set(["blocks"], [...blocks, entry]);
    onChoose(blocks.length);
  }

  return (
    <EntryList
      list="blocks"
      entries={blocks.map(({ name, group }) => ({ name, note: group }))}
      index={index}
      onChoose={onChoose}
      adder={<AddBlock present={blocks} onAdd={add} />}
    >
      <div className="library-symbol">
        <div className="library-grid">
          <Fields specs={blockFields} of={path} />
          <div className="library-field library-repeat" data-kind="flag">
            <Checkbox
              label={t("fields.repeat")}
              disabled={readOnly}
              checked={Boolean(block.repeat)}
              onChange={() =>
                set([...path, "repeat"], block.repeat ? undefined : { min: 2, max: 8, first: 1 })
              }
            />
            <FaultNote path={[...path, "repeat"]} />
          </div>
          {block.repeat && <Fields specs={repeatFields} of={[...path, "repeat"]} />}
        </div>
        <SymbolPreview entry={block} />
      </div>
      {pinLists.map(({ list, stem, columns }) => (
        <EntryTable
          key={list}
          title={t(`pins.${list}`)}
          add={t(`pins.add.${list}`)}
          path={[...path, list]}
          columns={columns}
          newEntry={() => ({ name: `${stem}${(block[list]?.length ?? 0) + 1}`, type: "BOOL" })}
        />
      ))}
    </EntryList>
  );
}

/** Offers the behaviours for which the library has no symbol. The default library has one for each. */
function AddBlock({ present, onAdd }: { present: readonly BlockEntry[]; onAdd(entry: BlockEntry): void }) {
  const { t } = useTranslation("libraries");
  const { data } = useQuery({
    queryKey: ["behaviours"],
    queryFn: () => loadSource(defaultLibrary),
    staleTime: Infinity,
  });
  const names = new Set(present.map((block) => block.name?.toUpperCase()));
  const missing = data?.file.blocks?.filter((block) => !names.has(block.name)) ?? [];
  return (
    <Menu position="top-start">
      <Menu.Target>
        <Button variant="default" leftSection={<IconPlus size={14} />}>
          {t("blocks.add")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={360} style={{ overflowY: "auto" }}>
        {missing.map((block) => (
          <Menu.Item key={block.name} onClick={() => onAdd(block)}>
            {block.name}
          </Menu.Item>
        ))}
        <Menu.Item onClick={() => onAdd(blank)}>{t("blocks.blank")}</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
