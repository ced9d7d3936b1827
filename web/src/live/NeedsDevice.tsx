import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { SimulateButton } from "../simulation/SimulateButton";
import { Empty } from "../ui/Empty";
import { setOnline, useLive } from "./store";
import type { Target } from "./target";

interface Props {
  /** What going online would give the user. */
  purpose: string;
  children(target: Target): ReactNode;
}

/** Shows its panel once a program is seen online or in simulation, and until then says what to do. */
export function NeedsDevice({ purpose, children }: Props) {
  const { t } = useTranslation("live");
  const device = useLive((live) => live.device);
  const simulation = useLive((live) => live.simulation);
  const online = useLive((live) => live.online);
  const program = useLive((live) => live.status?.program);
  const up = useLive((live) => live.link === "up");
  const stale = useLive((live) => live.staleSince !== undefined);

  if (simulation) {
    return program ? (
      children({ id: simulation, simulated: true, program, up })
    ) : (
      <Empty>{t("starting")}</Empty>
    );
  }
  if (!device || !online) {
    return (
      <Empty>
        {device ? purpose : t("chooseDevice", { purpose })}
        <Group gap={8}>
          {device && (
            <Button variant="default" onClick={() => setOnline(true)}>
              {t("connectTo", { name: device.name })}
            </Button>
          )}
          <SimulateButton label={t("simulate")} />
        </Group>
      </Empty>
    );
  }
  if (!up && !stale) return <Empty>{t("waiting", { name: device.name })}</Empty>;
  if (!program) return <Empty>{t("emptyDetail", { name: device.name })}</Empty>;
  return children({ id: device.id, simulated: false, program, up });
}
