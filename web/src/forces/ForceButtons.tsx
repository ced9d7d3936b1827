import { IconLock, IconLockOpen } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLive } from "../live/store";
import { useMay } from "../login/roles";
import { IconButton } from "../ui/IconButton";
import { release } from "./requests";
import { type Cell, canForce, forcesOn, useForcing, useIsForced } from "./state";

/** Force and release, for a row of a table. */
export function ForceButtons({ cell }: { cell: Cell }) {
  const { t } = useTranslation("forces");
  const { name } = cell;
  const may = useMay("engineer");
  const possible = useLive(canForce);
  const forced = useIsForced(name);
  if (!may || !possible) return null;
  return (
    <>
      {forced && (
        <IconButton
          label={t("releaseName", { name })}
          icon={IconLockOpen}
          onClick={() => release(forcesOn(useLive.getState(), name))}
        />
      )}
      <IconButton
        label={t("forceName", { name })}
        icon={IconLock}
        onClick={() => useForcing.setState({ cell })}
      />
    </>
  );
}
