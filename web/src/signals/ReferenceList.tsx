import "./signals.css";
import { IconArrowLeft, IconArrowRight, IconLock } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { showScreen, useAddressParameter } from "../app/navigation";
import { reveal } from "../canvas/port";
import { isStandard } from "../document/standard";
import { useDocument } from "../document/store";
import type { CrossReference, Reference } from "./references";
import type { SignalRow } from "./rows";

export function ReferenceList({ signal, references }: { signal: SignalRow; references: CrossReference }) {
  const { t } = useTranslation("signals");
  const uses = references.of(signal.address);
  return (
    <div className="references">
      <p>
        <b className="mono">{signal.address}</b> <b>{signal.label || signal.libraryLabel}</b>{" "}
        <span className="quiet">{signal.description}</span>
      </p>
      {(["writers", "readers"] as const).map((side) => (
        <section key={side} aria-label={t(`references.${side}`)}>
          <h3>{t(`references.${side}`)}</h3>
          {uses[side].map((use) => (
            <Use
              key={`${use.pageIndex} ${use.node}`}
              use={use}
              address={signal.address}
              writes={side === "writers"}
            />
          ))}
          {uses[side].length === 0 && <p className="quiet">{t(`references.no.${side}`)}</p>}
        </section>
      ))}
    </div>
  );
}

function Use({ use, address, writes }: { use: Reference; address: string; writes: boolean }) {
  const { t } = useTranslation("signals");
  const { pageIndex, pageName, node, peers } = use;
  const screen = useAddressParameter("screen");
  const selected = useDocument(
    (state) => state.pageIndex === pageIndex && state.selection.nodes.includes(node),
  );
  const Arrow = writes ? IconArrowLeft : IconArrowRight;
  const notes = [
    use.address !== address && t("references.as", { address: use.address }),
    use.negated && t("references.negated"),
  ].filter(Boolean);
  const wired = peers.join(", ") || t("references.unwired");

  function jump() {
    if (screen) showScreen(undefined);
    reveal(pageIndex, node);
  }

  return (
    <button
      type="button"
      className="row"
      aria-current={selected && !screen}
      title={`${pageName}: ${wired}`}
      onClick={jump}
    >
      {isStandard(pageIndex) && <IconLock size={11} role="img" aria-label={t("references.standard")} />}
      <span className="clip references-page">{pageName}</span> <Arrow size={12} aria-hidden />
      <span className="clip mono">{wired}</span> <span className="clip quiet">{notes.join(", ")}</span>
    </button>
  );
}
