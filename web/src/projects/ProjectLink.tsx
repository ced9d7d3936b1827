import type { ComponentProps, MouseEvent } from "react";
import { goTo, projectUrl } from "./session";

/** A real link to a project, or with no id to the list, so that it also opens in a new tab. */
export function ProjectLink({
  id,
  children,
  ...rest
}: Omit<ComponentProps<"a">, "id"> & { id: string | undefined }) {
  function onClick(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void goTo(id);
  }
  return (
    <a {...rest} href={projectUrl(id)} onClick={onClick}>
      {children}
    </a>
  );
}
