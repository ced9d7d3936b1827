import { IconMinus, IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Block, Library, Node, Page } from "../api/client";
import { usedInstances } from "../document/instances";
import { setInputCount, setInstance } from "../document/nodeEdits";
import { findBlock, inputCount, nodeName, pinsOf } from "../document/pins";
import { useDocument } from "../document/store";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { CurvePlot } from "./CurvePlot";
import { editNode, Field, Heading, isWholeIn, TextField } from "./fields";
import { PinRow, StrayPins } from "./PinRow";

export function BlockProperties({ library, page, node }: { library: Library; page: Page; node: Node }) {
  const { t } = useTranslation("properties");
  const block = findBlock(library, node.block);
  if (!block) return <Heading name={nodeName(node)}>{t("block.unknown", { library: library.name })}</Heading>;
  const { inputs, outputs } = pinsOf(library, node);
  const sides = [
    ["parameters", block.parameters],
    ["inputs", inputs],
    ["outputs", outputs],
  ] as const;
  return (
    <>
      <Heading name={nodeName(node)}>{block.summary}</Heading>
      {block.instances > 0 && <Instance block={block} page={page} node={node} />}
      {block.maxInputs > 0 && <InputCount library={library} block={block} node={node} />}
      {sides.map(
        ([side, pins]) =>
          pins.length > 0 && (
            <div key={side} className="pin-group">
              <h4>{t(`block.${side}`)}</h4>
              {pins.map((pin) => (
                <PinRow key={pin.name} page={page} node={node} pin={pin} side={side} />
              ))}
              {side === "parameters" && <CurvePlot block={block} node={node} />}
            </div>
          ),
      )}
      <StrayPins page={page} node={node} known={sides.flatMap(([, pins]) => pins)} />
    </>
  );
}

function Instance({ block, page, node }: { block: Block; page: Page; node: Node }) {
  const { t } = useTranslation("properties");

  function check(text: string) {
    const { document } = useDocument.getState();
    const max = block.instances - 1;
    if (!isWholeIn(text, 0, max)) return t("block.range", { min: 0, max });
    const taken =
      Number(text) !== node.instance &&
      document &&
      usedInstances(document, block.name, page).has(Number(text));
    return taken ? t("block.instanceTaken", { name: `${block.name}[${Number(text)}]` }) : undefined;
  }

  return (
    <TextField
      mono
      label={t("block.instance")}
      value={String(node.instance ?? "")}
      check={check}
      onCommit={(text) =>
        editNode(node, (draft, draftPage, document) => setInstance(document, draftPage, draft, Number(text)))
      }
    />
  );
}

function InputCount({ library, block, node }: { library: Library; block: Block; node: Node }) {
  const { t } = useTranslation("properties");
  const { minInputs: min, maxInputs: max } = block;
  const count = inputCount(block, node);
  const set = (next: number) => editNode(node, (draft, page) => setInputCount(library, page, draft, next));
  return (
    <Field label={t("block.inputCount")}>
      {(id) => (
        <div className="property-controls">
          <CommitInput
            mono
            id={id}
            value={String(node.inputs || count)}
            check={(text) => (isWholeIn(text, min, max) ? undefined : t("block.range", { min, max }))}
            onCommit={(text) => set(Number(text))}
          />
          <IconButton
            label={t("block.fewer")}
            icon={IconMinus}
            disabled={count <= min}
            onClick={() => set(count - 1)}
          />
          <IconButton
            label={t("block.more")}
            icon={IconPlus}
            disabled={count >= max}
            onClick={() => set(count + 1)}
          />
        </div>
      )}
    </Field>
  );
}
