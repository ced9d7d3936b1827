import "./bench.css";
import { Button, Loader, SegmentedControl } from "@mantine/core";
import { IconBolt, IconRestore } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { Needs } from "../login/Needs";
import { useMay } from "../login/roles";
import { Empty } from "../ui/Empty";
import { OneLine } from "./OneLine";
import { type Bench, type Fault, useBenchOrder, useLiveBench } from "./requests";
import { Timeline } from "./Timeline";

export function BenchScreen() {
  const { t } = useTranslation("bench");
  const errorText = useErrorText();
  const { data: bench, error } = useLiveBench();
  const order = useBenchOrder();
  if (!bench)
    return <Empty>{error ? <span role="alert">{errorText(error)}</span> : <Loader size="sm" />}</Empty>;
  if (bench.bays.length === 0) return <Empty>{t("none")}</Empty>;

  const failure = error ?? order.error;
  return (
    <main className="bench" data-stale={error ? "" : undefined}>
      <header>
        <h1>{t("heading")}</h1>
        <span className="quiet clip">{t("about")}</span>
      </header>
      <Controls bench={bench} disabled={Boolean(error) || order.isPending} onOrder={order.mutate} />
      {failure && (
        <p className="bench-failure" role="alert">
          {errorText(failure)}
        </p>
      )}
      <div className="bench-views">
        <OneLine bench={bench} />
        <Timeline bench={bench} />
      </div>
    </main>
  );
}

interface ControlsProps {
  bench: Bench;
  disabled: boolean;
  onOrder(order: Fault | "restore"): void;
}

function Controls({ bench, disabled, onOrder }: ControlsProps) {
  const mayChange = useMay("operator");
  const { t } = useTranslation("bench");
  const [feeder, setFeeder] = useState(1);
  const [phases, setPhases] = useState("ABC");
  const faults = [
    ["busbar", { place: "busbar" }],
    ["close", { place: "close", feeder }],
    ["distant", { place: "distant", feeder }],
    ["stuck", { place: "close", feeder, stuck: true }],
  ] as const;
  return (
    <div className="bench-controls">
      <Needs least="operator">
        {faults.map(([name, fault]) => (
          <Button
            key={name}
            variant="default"
            leftSection={<IconBolt size={14} color="var(--pulse)" />}
            disabled={disabled || bench.bays.some((bay) => !bay.online)}
            onClick={() => onOrder({ ...fault, twoPhase: phases === "BC" })}
          >
            {t(`faults.${name}`)}
          </Button>
        ))}
      </Needs>
      <SegmentedControl
        aria-label={t("whichFeeder")}
        value={String(feeder)}
        onChange={(value) => setFeeder(Number(value))}
        data={bench.bays.map(({ name }, index) => ({ label: name, value: String(index) })).slice(1)}
      />
      <SegmentedControl
        aria-label={t("whichPhases")}
        value={phases}
        onChange={setPhases}
        data={["ABC", "BC"]}
      />
      <Button
        ml="auto"
        leftSection={<IconRestore size={14} />}
        disabled={disabled || !mayChange || bench.inService}
        onClick={() => onOrder("restore")}
      >
        {t("restore")}
      </Button>
    </div>
  );
}
