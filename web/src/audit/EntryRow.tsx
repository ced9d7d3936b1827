import { useState } from "react";
import { useTranslation } from "react-i18next";
import { dateAndClock } from "../events/times";
import { phrase } from "../i18n/phrases";
import type strings from "./locales/en.json";
import type { Entry } from "./requests";

const changesAtFirst = 4;

/** An action that this app has no words for is shown by its id. */
export function useActionName() {
  const { t } = useTranslation("audit");
  return (action: string) => t(`actions.${action as keyof typeof strings.actions}`, { defaultValue: action });
}

export function EntryRow({ entry }: { entry: Entry }) {
  const { t } = useTranslation("audit");
  const actionName = useActionName();
  const [whole, setWhole] = useState(false);
  const changes = whole ? entry.changes : entry.changes.slice(0, changesAtFirst);
  const hidden = entry.changes.length - changes.length;
  return (
    <tr data-outcome={entry.outcome}>
      <td className="mono">{dateAndClock(entry.time).join(" ")}</td>
      <td>{entry.user}</td>
      <td className="mono quiet">{entry.origin}</td>
      <td>{actionName(entry.action)}</td>
      <td>{entry.deviceName}</td>
      <td>
        {entry.detail && <div className="quiet">{phrase(entry.detail)}</div>}
        {changes.map((change, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: an entry never changes, and may name a value twice
          <div key={index}>
            <strong>{change.name}:</strong> <Value text={change.old} /> → <Value text={change.new} />
          </div>
        ))}
        {hidden > 0 && (
          <button type="button" className="text-button" onClick={() => setWhole(true)}>
            {t("more", { count: hidden })}
          </button>
        )}
      </td>
      <td>
        <strong className="audit-outcome">{t(`outcomes.${entry.outcome}`)}</strong> {phrase(entry.cause)}
      </td>
    </tr>
  );
}

function Value({ text }: { text: string }) {
  const { t } = useTranslation("audit");
  return text ? <span className="mono">{text}</span> : <em className="quiet">{t("nothing")}</em>;
}
