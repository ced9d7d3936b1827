import { Tabs } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { phrase } from "../i18n/phrases";
import { AreaForm } from "./AreaForm";
import { BlockForm } from "./BlockForm";
import { DeviceForm } from "./DeviceForm";
import { isError, useEditing } from "./draft";
import { FaultCount } from "./fields";
import { LabelForm } from "./LabelForm";
import type { Fault } from "./requests";

const tabs = ["device", "areas", "labels", "blocks"] as const;
const deviceFields = ["stack", "memory", "statement", "arithmetic_alarm", "tasks", "standard"];

export function LibraryForms() {
  const { t } = useTranslation("libraries");
  const [tab, setTab] = useState<string | null>("device");
  const [chosen, setChosen] = useState({ areas: 0, blocks: 0 });
  const choice = (list: keyof typeof chosen) => ({
    index: chosen[list],
    onChoose: (index: number) => setChosen({ ...chosen, [list]: index }),
  });

  function goTo({ path }: Fault) {
    const [, top, index] = /^(\w+)(?:\[(\d+)\])?/.exec(path) ?? [];
    setTab(tabs.find((name) => name === top) ?? "device");
    if (index && (top === "areas" || top === "blocks")) choice(top).onChoose(Number(index));
    requestAnimationFrame(() =>
      document.querySelector<HTMLElement>(`[data-path="${CSS.escape(path)}"]`)?.focus(),
    );
  }

  return (
    <Tabs className="panel library-tabs" value={tab} onChange={setTab} keepMounted={false}>
      <Tabs.List>
        {tabs.map((name) => (
          <Tabs.Tab key={name} value={name}>
            {t(`tabs.${name}`)}
            <FaultCount within={(name === "device" ? deviceFields : [name]).map((field) => [field])} />
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value="device">
        <DeviceForm />
      </Tabs.Panel>
      <Tabs.Panel value="areas">
        <AreaForm {...choice("areas")} />
      </Tabs.Panel>
      <Tabs.Panel value="labels">
        <LabelForm />
      </Tabs.Panel>
      <Tabs.Panel value="blocks">
        <BlockForm {...choice("blocks")} />
      </Tabs.Panel>
      <FaultList onChoose={goTo} />
    </Tabs>
  );
}

function FaultList({ onChoose }: { onChoose(fault: Fault): void }) {
  const { t } = useTranslation("libraries");
  const faults = useEditing((state) => state.faults);
  if (faults.length === 0) return null;
  return (
    <section className="library-faults" aria-label={t("faults")}>
      {faults.map((fault) => {
        const Icon = isError(fault) ? IconAlertCircle : IconAlertTriangle;
        return (
          <button key={fault.path} type="button" className="row" onClick={() => onChoose(fault)}>
            <Icon size={14} data-severity={fault.severity} aria-hidden />
            <span className="clip">{phrase(fault.message)}</span>
          </button>
        );
      })}
    </section>
  );
}
