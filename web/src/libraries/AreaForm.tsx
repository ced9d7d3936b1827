import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { useEditing } from "./draft";
import { type Choice, EntryList } from "./EntryList";
import { EntryTable } from "./EntryTable";
import { type FieldSpec, Fields } from "./fields";

type AreaEntry = Schemas["AreaEntry"];

const plainTypes = ["BOOL", "INT", "REAL", "TIME"];
const accesses = ["read", "read-write"];
const roles = ["input", "output", "status", "control", "setting", "link", "scratch"];

const areaFields: FieldSpec[] = [
  { name: "name", label: "name" },
  { name: "label", label: "label", kind: "prose" },
  { name: "role", label: "role", options: roles },
  { name: "type", label: "type", options: ["WORD", ...plainTypes, "1P", "3P", "ANY"] },
  { name: "access", label: "access", options: accesses },
  { name: "first", label: "first", kind: "number", placeholder: "0" },
  { name: "size", label: "size", kind: "number" },
  { name: "length", label: "length", kind: "number" },
  { name: "refresh", label: "refresh" },
  { name: "initial", label: "initial" },
  { name: "frequency_of", label: "frequencyOf" },
  { name: "retained", label: "retained", kind: "flag" },
  { name: "latched", label: "latched", kind: "flag" },
];

const cellColumns = (area: AreaEntry, inherited: string): FieldSpec[] => [
  { name: "address", label: "address", width: 100 },
  { name: "label", label: "label", kind: "prose" },
  { name: "type", label: "type", options: ["", ...plainTypes], placeholder: inherited, width: 110 },
  { name: "length", label: "length", kind: "number", placeholder: String(area.length ?? ""), width: 90 },
  { name: "refresh", label: "refresh", placeholder: area.refresh, width: 100 },
  { name: "access", label: "access", options: ["", ...accesses], placeholder: inherited, width: 130 },
];

/** The first address of an area that has no entry of its own yet. */
function freeAddress({ name = "", type, first = 0, cells = [] }: AreaEntry): string {
  const taken = new Set(cells.map(({ address }) => address?.toUpperCase()));
  for (let position = 0; ; position++) {
    const place =
      type?.toUpperCase() === "WORD" ? `${first + (position >> 5)}.${position % 32}` : first + position;
    const address = `${name}${place}`.toUpperCase();
    if (!taken.has(address)) return address;
  }
}

export function AreaForm({ index, onChoose }: Choice) {
  const { t } = useTranslation("libraries");
  const { areas = [] } = useEditing((state) => state.file);
  const set = useEditing((state) => state.set);
  const area = areas[index] ?? {};

  function add() {
    set(
      ["areas"],
      [...areas, { name: "NEW", role: "input", type: "WORD", size: 1, length: 4, access: "read" }],
    );
    onChoose(areas.length);
  }

  return (
    <EntryList
      list="areas"
      entries={areas.map(({ name, label }) => ({ name, note: label }))}
      index={index}
      onChoose={onChoose}
      adder={
        <Button variant="default" leftSection={<IconPlus size={14} />} onClick={add}>
          {t("areas.add")}
        </Button>
      }
    >
      <div className="library-grid">
        <Fields specs={areaFields} of={["areas", index]} />
      </div>
      <EntryTable
        title={t("cells.title")}
        add={t("cells.add")}
        path={["areas", index, "cells"]}
        columns={cellColumns(area, t("cells.inherited"))}
        newEntry={() => ({ address: freeAddress(area) })}
      />
    </EntryList>
  );
}
