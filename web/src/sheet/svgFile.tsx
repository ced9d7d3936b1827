import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { type Drawing, padded, viewBoxOf } from "./drawing";
import { paperInks } from "./inks";
import { Picture } from "./Picture";
import { printable } from "./text";

/** A page as a file that refers to nothing outside it. */
export function svgFile(drawing: Drawing): Blob {
  const view = padded(drawing.bounds, 20);
  const holder = document.createElement("div");
  const root = createRoot(holder);
  flushSync(() =>
    root.render(
      <svg viewBox={viewBoxOf(view)} width={Math.ceil(view.width)} height={Math.ceil(view.height)}>
        <title>{printable(`${drawing.document.name}: ${drawing.page.name}`)}</title>
        <rect {...view} fill={paperInks.body} />
        <Picture drawing={drawing} />
      </svg>,
    ),
  );
  const markup = [...holder.children].map((svg) => new XMLSerializer().serializeToString(svg));
  root.unmount();
  return new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', ...markup, "\n"], { type: "image/svg+xml" });
}
