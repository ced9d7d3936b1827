import { Modal } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { focusCanvas, useOverlay } from "./overlay";
import { commands, keyText } from "./registry";

const everywhere = {
  undo: ["Ctrl+Z"],
  redo: ["Ctrl+Y", "Ctrl+Shift+Z"],
  save: ["Ctrl+S"],
  palette: ["Ctrl+K"],
  nudge: ["←", "↑", "→", "↓"],
  nothing: ["Esc"],
  menu: ["Shift+F10"],
};
const typed = {
  name: ["TON", "BI0.0"],
  count: ["OR4"],
  value: ["TON 200ms"],
  label: ["BO0.0 Trip"],
  negated: ["!BI0.1"],
  connector: [">Start"],
  comment: ["// …"],
  goOn: ["Tab"],
};
const gestures = ["box", "wire", "loose", "body", "pin", "insert", "pan", "zoom"] as const;

function close() {
  useOverlay.setState({ help: false });
  focusCanvas();
}

const entries = <Name extends string>(table: Record<Name, string[]>) =>
  Object.entries(table) as [Name, string[]][];

export function HelpSheet() {
  const { t } = useTranslation("canvas");
  if (!useOverlay((overlay) => overlay.help)) return null;
  return (
    <Modal
      opened
      onClose={close}
      title={t("help.title")}
      size={1080}
      closeButtonProps={{ "aria-label": t("help.close") }}
    >
      <div className="help-sheet">
        <h3>{t("help.keys")}</h3>
        {entries(everywhere).map(([name, keys]) => (
          <Line key={name} text={t(`help.key.${name}`)} keys={keys} />
        ))}
        {commands.map(({ name, title, keys }) => keys?.[0] && <Line key={name} text={title()} keys={keys} />)}
        <h3>{t("help.typing")}</h3>
        {entries(typed).map(([name, keys]) => (
          <Line key={name} text={t(`help.typed.${name}`)} keys={keys} />
        ))}
        <h3>{t("help.mouse")}</h3>
        {gestures.map((name) => (
          <Line key={name} text={t(`help.gesture.${name}`)} keys={[]} />
        ))}
      </div>
    </Modal>
  );
}

function Line({ text, keys }: { text: string; keys: readonly string[] }) {
  return (
    <p>
      <span>{text}</span>
      {keys.map((key) => (
        <kbd key={key}>{keyText(key)}</kbd>
      ))}
    </p>
  );
}
