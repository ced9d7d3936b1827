import type { Node, Pin } from "../api/client";
import { settingTarget } from "./pins";
import { isStandard, standardPrefix } from "./standard";
import { useDocument } from "./store";

export interface Parameter {
  /** The name that a device knows it by. */
  name: string;
  /** The literal in force, or "" where one is missing. */
  text: string;
}

/** Gives the parameters of a block on the open page. Those of a standard block are set by the project. */
export function useParameters(node: Node): (pin: Pin) => Parameter {
  const standard = useDocument(({ pageIndex }) => isStandard(pageIndex));
  const given = useDocument(({ document }) => (standard ? document?.parameters : undefined));
  return (pin) => {
    const name = (standard ? standardPrefix : "") + (settingTarget(node, pin.name) ?? "");
    return { name, text: given?.[name] ?? node.values?.[pin.name] ?? pin.default ?? "" };
  };
}
