import type { ReactNode } from "react";

/** What a view shows while it has nothing to list: a sentence that says what to do next. */
export function Empty({ children }: { children: ReactNode }) {
  return <div className="empty">{children}</div>;
}
