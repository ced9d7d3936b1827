import { Checkbox } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Page, Wire } from "../api/client";
import { usePinFact } from "../document/compilation";
import { pinName } from "../document/pins";
import { editPage } from "../document/store";
import { setFeedback } from "../document/wireEdits";
import { nodesById, resolveEnd, wireKey } from "../document/wires";
import { Fact, Heading } from "./fields";

export function WireProperties({ page, wire }: { page: Page; wire: Wire }) {
  const { t } = useTranslation("properties");
  const nodes = nodesById(page);
  const [from, to] = [resolveEnd(nodes, wire.from), resolveEnd(nodes, wire.to)];
  const type = usePinFact("type", from?.node ?? "", from?.pin ?? "");
  return (
    <>
      <Heading name={t("wire.title")} />
      <Fact label={t("wire.from")}>{from && pinName(nodes, from)}</Fact>
      <Fact label={t("wire.to")}>{to && pinName(nodes, to)}</Fact>
      {type && <Fact label={t("type")}>{type}</Fact>}
      <Checkbox
        mt={6}
        label={t("wire.feedback")}
        description={t("wire.feedbackHint")}
        checked={wire.feedback ?? false}
        onChange={() => editPage((draft) => setFeedback(draft, wireKey(wire), !wire.feedback))}
      />
    </>
  );
}
