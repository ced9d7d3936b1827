import { useTranslation } from "react-i18next";
import { ForcedMark } from "../forces/ForcedMark";
import { useIsForced } from "../forces/state";
import { useDeviceValue } from "./hooks";
import "./live.css";
import { useLive } from "./store";

/** The live value of a name, for a table. TRUE is told by weight as well as colour. */
export function Value({ name, isBool }: { name: string; isBool: boolean }) {
  const { t } = useTranslation("live");
  const value = useDeviceValue(name);
  const stale = useLive((live) => live.staleSince !== undefined);
  const refusal = useLive((live) => live.refused.get(name));
  const forced = useIsForced(name);

  if (!value) {
    return (
      <span className={refusal ? "online-error clip" : "quiet"} title={refusal}>
        {refusal ?? "–"}
      </span>
    );
  }
  const look = stale ? "stale" : forced ? "forced" : isBool && value.text === "1" ? "true" : "plain";
  return (
    <span className="live-reading">
      <span className="live-value mono" data-look={look} data-testid="value">
        {value.text}
      </span>
      {forced && <ForcedMark worded />}
      {stale && <span className="live-note">{t("staleMark")}</span>}
      {!stale && isBool && value.pulsed && <span className="live-pulse">{t("pulse")}</span>}
    </span>
  );
}
