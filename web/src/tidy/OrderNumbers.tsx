import "./order.css";
import { useInternalNode, useStore, ViewportPortal } from "@xyflow/react";
import { memo, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";
import { flowId } from "../canvas/elements";
import { useCompilation } from "../document/compilation";
import { useDocument } from "../document/store";

export const useOrderShown = create<boolean>(() => false);

/** Below this zoom a number cannot be read. */
const leastZoom = 0.3;

/** Each block's place in its page's order of execution, as the compiler gives it. */
export function OrderNumbers() {
  const legible = useStore(({ transform }) => transform[2] >= leastZoom);
  return useOrderShown() && legible ? <Numbers /> : null;
}

function Numbers() {
  const pageIndex = useDocument((state) => state.pageIndex);
  const networks = useCompilation(({ result }) => result?.networks);
  const current = useCompilation((state) => state.current);
  const blocks = useMemo(
    () => networks?.flatMap(({ page, blocks }) => (page === pageIndex ? blocks : [])) ?? [],
    [networks, pageIndex],
  );
  return (
    <ViewportPortal>
      <div className="order-numbers" data-outdated={!current}>
        {blocks.map((id, index) => (
          <OrderNumber key={id} id={id} number={index + 1} total={blocks.length} />
        ))}
      </div>
    </ViewportPortal>
  );
}

const OrderNumber = memo(({ id, number, total }: { id: string; number: number; total: number }) => {
  const { t } = useTranslation("tidy");
  const node = useInternalNode(flowId(id));
  if (!node) return null;
  const place = { left: node.position.x + (node.width ?? 0), top: node.position.y + (node.height ?? 0) };
  return (
    <span
      className="order-number"
      style={place}
      data-block={id}
      role="img"
      aria-label={t("block", { number, total })}
    >
      {number}
    </span>
  );
});
