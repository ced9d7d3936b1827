import { useStore, ViewportPortal } from "@xyflow/react";
import { type KeyboardEvent, useId, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { pinName } from "../../document/pins";
import { nodesById } from "../../document/wires";
import { isComposing } from "../../ui/CommitInput";
import type { CommandContext } from "../command";
import { editableContext } from "../context";
import { focusCanvas, type Prompt, useOverlay } from "../overlay";
import { useCanvas } from "../port";
import { accept, promptAt, wantedPins } from "./accept";
import { type Offer, offersFor } from "./offers";
import { besidePin } from "./placing";

const box = { width: 300, height: 270 };
const close = () => useOverlay.setState({ prompt: undefined });
const takeFocus = (input: HTMLInputElement | null) => input?.focus({ preventScroll: true });
const showRow = (row: HTMLElement | null) => row?.scrollIntoView({ block: "nearest" });

/** The field in which a name is typed on the canvas. */
export function QuickAdd() {
  const prompt = useOverlay((overlay) => overlay.prompt);
  const context = useMemo(() => prompt && editableContext(), [prompt]);
  return prompt && context ? <Field key={JSON.stringify(prompt)} prompt={prompt} context={context} /> : null;
}

function Field({ prompt, context }: { prompt: Prompt; context: CommandContext }) {
  const { t } = useTranslation("canvas");
  const id = useId();
  const { at, from, later = [] } = prompt;
  const [typed, setTyped] = useState(prompt.typed ?? "");
  // With nothing typed nothing is chosen, so that Tab can pass a pin by.
  const [moved, setMoved] = useState<number>();
  const active = moved ?? (typed.trim() ? 0 : -1);
  const offers = useMemo(() => offersFor(context, typed, from), [context, typed, from]);
  const [shiftX, shiftY, zoom] = useStore((flow) => flow.transform);
  const width = useStore((flow) => flow.width);
  const height = useStore((flow) => flow.height);

  function choose(offer: Offer | undefined, goOn: boolean) {
    if (offer?.kind === "comment" && !offer.name) {
      return useOverlay.setState({ prompt: undefined, comment: offer.node && { ...offer.node, ...at } });
    }
    if (offer) accept(context, prompt, offer);
    const now = editableContext();
    const added = now?.page.nodes.find((node) => node.id === offer?.node?.id);
    const next =
      now && goOn ? promptAt(now, [...(added ? wantedPins(now, added) : []), ...later]) : undefined;
    useCanvas.setState({ sought: next?.from?.node ?? added?.id });
    focusCanvas();
    useOverlay.setState({ prompt: next });
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event)) return;
    const { key } = event;
    if (key === "ArrowDown") setMoved(Math.min(active + 1, offers.length - 1));
    else if (key === "ArrowUp") setMoved(Math.max(active - 1, 0));
    else if (key === "Escape") choose(undefined, false);
    else if (key !== "Enter" && key !== "Tab") return;
    else if (offers[active] || !typed.trim()) choose(offers[active], key === "Tab");
    event.preventDefault();
  }

  const within = (wanted: number, room: number) => Math.max(4, Math.min(wanted, room - 4));
  const left = within(at.x * zoom + shiftX - (from && !from.output ? box.width : 0), width - box.width);
  const top = within(at.y * zoom + shiftY - 15, height - box.height);
  const pin = from && pinName(nodesById(context.page), from);
  const label = from ? t(from.output ? "add.from" : "add.to", { pin }) : t("add.label");
  return (
    <div className="quick-add" style={{ left, top, width: box.width, maxHeight: box.height }}>
      {from && <Lead from={besidePin(context.library, context.page, from, 0)} to={at} />}
      <input
        ref={takeFocus}
        role="combobox"
        aria-expanded
        aria-label={label}
        aria-controls={id}
        aria-activedescendant={offers[active] && `${id}-${active}`}
        placeholder={label}
        autoComplete="off"
        spellCheck={false}
        value={typed}
        onChange={(event) => {
          setTyped(event.currentTarget.value);
          setMoved(undefined);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => document.hasFocus() && close()}
      />
      <div
        id={id}
        role="listbox"
        aria-label={t("add.offers")}
        tabIndex={-1}
        onMouseDown={(event) => event.preventDefault()}
      >
        {offers.map((offer, index) => (
          <button
            type="button"
            role="option"
            key={offer.node?.id ?? offer.kind}
            id={`${id}-${index}`}
            ref={index === active ? showRow : undefined}
            tabIndex={-1}
            className="row"
            aria-selected={index === active}
            onClick={() => choose(offer, false)}
          >
            <strong className="clip">{offer.name}</strong> <span className="clip quiet">{offer.detail}</span>{" "}
            <small className="quiet">
              {offer.kind === "block" ? offer.pin : t(`add.kind.${offer.kind}`)}
            </small>
          </button>
        ))}
      </div>
      <p>{offers.length > 0 ? t("add.hint") : t(from ? "add.noneFits" : "add.none")}</p>
    </div>
  );
}

/** The wire that waits for its other end. */
function Lead({ from, to }: Record<"from" | "to", Prompt["at"]>) {
  return (
    <ViewportPortal>
      <svg className="canvas-marks" aria-hidden="true">
        <path className="new-wire" d={`M${from.x} ${from.y}H${(from.x + to.x) / 2}V${to.y}H${to.x}`} />
      </svg>
    </ViewportPortal>
  );
}
