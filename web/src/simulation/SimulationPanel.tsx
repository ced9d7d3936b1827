import { SegmentedControl } from "@mantine/core";
import { type DragEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../live/store";
import type { Target } from "../live/target";
import { Empty } from "../ui/Empty";
import { OutputLog } from "./OutputLog";
import { RecordSource, useRecordUpload } from "./RecordSource";
import { SequenceSource } from "./SequenceSource";
import { SimulateButton } from "./SimulateButton";
import "./simulation.css";
import { useChoices } from "./store";

/** Plays a sequence or a record into the simulation, beside the log of its outputs. */
export function SimulationPanel() {
  const { t } = useTranslation("simulation");
  const id = useLive((live) => live.simulation);
  const program = useLive((live) => live.status?.program);
  const up = useLive((live) => live.link === "up");
  if (id) return program ? <Sources target={{ id, simulated: true, program, up }} /> : null;
  return (
    <Empty>
      {t("purpose")}
      <SimulateButton label={t("startHere")} />
    </Empty>
  );
}

function Sources({ target }: { target: Target }) {
  const { t } = useTranslation("simulation");
  const source = useChoices((choices) => choices.source);
  const upload = useRecordUpload();
  const [dragging, setDragging] = useState(false);

  function dragOver(event: DragEvent) {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setDragging(true);
  }

  function drop(event: DragEvent) {
    event.preventDefault();
    setDragging(false);
    const files = [...event.dataTransfer.files];
    if (files.length === 0) return;
    useChoices.setState({ source: "record" });
    upload.mutate(files);
  }

  const chooser = (
    <SegmentedControl
      aria-label={t("source")}
      data={[
        { value: "sequence", label: t("sequence.source") },
        { value: "record", label: t("record.source") },
      ]}
      value={source}
      onChange={(value) => useChoices.setState({ source: value === "record" ? "record" : "sequence" })}
    />
  );
  return (
    <section
      className="simulation-panel"
      aria-label={t("source")}
      data-dragging={dragging}
      onDragOver={dragOver}
      onDragLeave={() => setDragging(false)}
      onDrop={drop}
    >
      <div className="online-panel">
        {source === "sequence" ? (
          <SequenceSource target={target} chooser={chooser} />
        ) : (
          <RecordSource target={target} chooser={chooser} upload={upload} />
        )}
      </div>
      <OutputLog />
    </section>
  );
}
