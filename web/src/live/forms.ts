import type { KeyboardEvent } from "react";
import { isComposing } from "../ui/CommitInput";

/** For a form's onKeyDown: the Enter that confirms an input method must not submit it. */
export function ignoreComposingEnter(event: KeyboardEvent): void {
  if (event.key === "Enter" && isComposing(event)) event.preventDefault();
}
