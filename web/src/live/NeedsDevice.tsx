import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Empty } from "../ui/Empty";
import { setOnline, useLive } from "./store";

/** The device and program that a panel works on. */
export interface Target {
  deviceId: string;
  program: string;
  /** Whether requests can be sent now. */
  up: boolean;
}

interface Props {
  /** What going online would give the user. */
  purpose: string;
  children(target: Target): ReactNode;
}

/** Shows its panel once a program is seen online, and until then says what to do. */
export function NeedsDevice({ purpose, children }: Props) {
  const { t } = useTranslation("live");
  const device = useLive((live) => live.device);
  const online = useLive((live) => live.online);
  const program = useLive((live) => live.status?.program);
  const up = useLive((live) => live.link === "up");
  const stale = useLive((live) => live.staleSince !== undefined);

  if (!device) return <Empty>{t("chooseDevice", { purpose })}</Empty>;
  if (!online) {
    return (
      <Empty>
        {purpose}
        <Button variant="default" onClick={() => setOnline(true)}>
          {t("connectTo", { name: device.name })}
        </Button>
      </Empty>
    );
  }
  if (!up && !stale) return <Empty>{t("waiting", { name: device.name })}</Empty>;
  if (!program) return <Empty>{t("emptyDetail", { name: device.name })}</Empty>;
  return children({ deviceId: device.id, program, up });
}
