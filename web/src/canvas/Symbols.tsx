import { IconChevronsRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Problem, ProjectDocument } from "../api/client";
import { findSignal, labelOf, parseAddress } from "../document/addresses";
import { useNodeProblems, usePinFact, worstSeverity } from "../document/compilation";
import { variableOf } from "../document/definitions";
import { useLibrary } from "../document/library";
import { instanceName, isChannel } from "../document/pins";
import { standardPrefix } from "../document/standard";
import { useDocument, useOnStandardPage } from "../document/store";
import { connectorName, isComment, onlyPin } from "../document/wires";
import { ForcedMark } from "../forces/ForcedMark";
import { useIsForced } from "../forces/state";
import { problemText } from "../problems/text";
import { InputButtons } from "./Aids";
import { CommentSymbol } from "./Comment";
import type { SymbolData } from "./elements";
import { usePinReading } from "./liveLook";
import { Parameters } from "./Parameters";
import { PinView } from "./PinView";

interface Props {
  data: SymbolData;
  /** Only a picture of the node, outside xyflow's own. */
  ghost?: boolean;
}

export function NodeSymbol(props: Props) {
  const { node } = props.data;
  if (node.block) return <BlockSymbol {...props} />;
  if (isComment(node)) return <CommentSymbol data={props.data} />;
  return connectorName(node) ? <ConnectorSymbol {...props} /> : <SignalSymbol {...props} />;
}

function ConnectorSymbol({ data, ghost }: Props) {
  const { node } = data;
  const problems = useNodeProblems(node.id);
  const name = connectorName(node);
  return (
    <div
      className="symbol connector"
      data-end={node.connector ? "connector" : "continuation"}
      data-problem={worstSeverity(problems)}
      title={name}
    >
      <IconChevronsRight size={12} />
      <span className="clip">{name}</span>
      <Pins data={data} ghost={ghost} problems={problems} />
    </div>
  );
}

export function BlockSymbol({ data, ghost }: Props) {
  const { node, shape } = data;
  const problems = useNodeProblems(node.id);
  const instance = instanceName(node);
  const prefix = useOnStandardPage() ? standardPrefix : "";
  const has = (name: string) => shape.pins.some(({ pin }) => pin.name === name);
  return (
    <div className="symbol block" data-problem={worstSeverity(problems)}>
      <div className="block-instance">{instance && prefix + instance}</div>
      <div className="block-type">{node.block}</div>
      {has("ET") && has("PT") && <TimerProgress node={node.id} />}
      {shape.parameters.length > 0 && <Parameters node={node} pins={shape.parameters} problems={problems} />}
      <Pins data={data} ghost={ghost} problems={problems} />
      <InputButtons node={node} />
    </div>
  );
}

function TimerProgress({ node }: { node: string }) {
  const { t } = useTranslation("canvas");
  const elapsed = usePinReading(node, "ET");
  const preset = usePinReading(node, "PT");
  if (!elapsed || !preset) return null;
  // Times are always printed in milliseconds.
  const [done, whole] = [Number.parseFloat(elapsed.text), Number.parseFloat(preset.text)];
  const label = t("progress", { elapsed: elapsed.text, preset: preset.text });
  return (
    <progress
      className="timer"
      value={whole > 0 ? Math.min(done / whole, 1) : 0}
      aria-label={label}
      title={label}
    />
  );
}

function SignalSymbol({ data, ghost }: Props) {
  const { node, wired } = data;
  const address = node.read || node.write || "";
  const library = useLibrary();
  // The standard functions have cells and labels of their own.
  const standard = useOnStandardPage() ? library?.standard?.document : undefined;
  const shown =
    (read: (document?: ProjectDocument) => string | undefined) => (state: { document?: ProjectDocument }) =>
      read(standard ?? state.document);
  const label = useDocument(
    shown(
      (document) =>
        (library && labelOf(library, document, address)) ||
        document?.settings?.find(({ target }) => target === address)?.label,
    ),
  );
  const description = useDocument(shown((document) => findSignal(document, address)?.description));
  const variable = useDocument(
    ({ document, pageIndex }) => variableOf(document?.pages[pageIndex], address)?.type,
  );
  const preset = useDocument(shown((document) => document?.parameters?.[address]));
  const problems = useNodeProblems(node.id);

  const forced = useIsForced(standard || variable ? undefined : address);

  // The box shows the cell. A probe beyond a bubble would show it inverted, and one before a force as the logic wrote it.
  const pin = onlyPin(node);
  const probed = usePinFact("probe", node.id, pin) && wired.length > 0 && !node.negate?.length;
  const part = isChannel(usePinFact("type", node.id, pin)) ? ".Max" : "";
  const reading = usePinReading(
    node.id,
    pin,
    (probed && !forced) || variable ? undefined : (standard ? standardPrefix : "") + address + part,
  );

  const area = variable ?? (library && parseAddress(library, address)?.area.label);
  return (
    <div
      className={`symbol signal ${node.write ? "signal-write" : "signal-read"}`}
      data-problem={worstSeverity(problems)}
      data-live={reading?.look}
      data-forced={(reading && forced) || undefined}
      title={[label, description].filter(Boolean).join("\n") || undefined}
    >
      {reading && forced && <ForcedMark />}
      <div className="signal-label clip">{label || address}</div>
      <div className="signal-detail">
        <span className={label ? "clip mono" : "clip"}>{label ? address : area}</span>
        <span className="signal-value">{reading?.text ?? preset}</span>
      </div>
      <Pins data={data} ghost={ghost} problems={problems} />
    </div>
  );
}

function Pins({ data, ghost, problems }: Props & { problems: Problem[] | undefined }) {
  return (
    <>
      {data.shape.pins.map((placed) => (
        <PinView
          key={`${placed.output}${placed.pin.name}`}
          {...data}
          placed={placed}
          problems={problems}
          ghost={ghost}
        />
      ))}
      {problems && (
        <span className="symbol-badge" title={problems.map(problemText).join("\n")}>
          !
        </span>
      )}
    </>
  );
}
