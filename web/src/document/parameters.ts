import type { Node, Pin } from "../api/client";
import { useCompilation } from "./compilation";
import { findPin } from "./compiledPins";
import { userGroup } from "./definitions";
import { useLibraryStore } from "./library";
import { findBlock, settingTarget } from "./pins";
import { isStandard, standardPrefix } from "./standard";
import { useDocument } from "./store";

export interface Parameter {
  /** The name that a device knows it by, if it does. */
  name: string | undefined;
  /** The literal in force, or "" where one is missing. */
  text: string;
}

/** Gives the parameters of a block on the open page. Those of a standard block are set by the project. */
export function useParameters(node: Node): (pin: Pin) => Parameter {
  const standard = useDocument(({ pageIndex }) => isStandard(pageIndex));
  const given = useDocument(({ document }) => (standard ? document?.parameters : undefined));
  const page = useDocument(({ pageIndex }) => pageIndex);
  const within = useDocument((state) => state.within);
  // In and on a user-defined block, the drawn name is unknown to a device, or is that of another block.
  const inDefinition = useDocument(({ document }) => Boolean(document?.pages[page]?.block));
  const isOwn = useLibraryStore(
    ({ library }) => library && findBlock(library, node.block)?.group === userGroup,
  );
  const compiled = useCompilation(({ result }) => (inDefinition || isOwn ? result : undefined));
  const probeOf = (pin: string) => compiled && findPin(compiled, { page, within, node: node.id, pin })?.probe;
  return (pin) => {
    const name = (standard ? standardPrefix : "") + (settingTarget(node, pin.name) ?? "");
    return {
      name: inDefinition || isOwn ? probeOf(pin.name) || undefined : name,
      text: given?.[name] ?? node.values?.[pin.name] ?? pin.default ?? "",
    };
  };
}
