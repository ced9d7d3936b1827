// A field of a library's file is known by its path, to the forms and to the server's checks alike.
export type Path = readonly (string | number)[];

type Holder = Record<string | number, unknown>;

/** As the server writes it: tasks[0].budget. */
export function pathText(path: Path): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .slice(1);
}

export function isWithin(text: string, path: Path): boolean {
  const outer = pathText(path);
  return text === outer || text.startsWith(`${outer}.`) || text.startsWith(`${outer}[`);
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((holder, step) => (holder as Holder | undefined)?.[step], root);
}

/** Makes the objects that lead to the field. Undefined removes it. */
export function setAt(root: object, path: Path, value: unknown) {
  let holder = root as Holder;
  for (const step of path.slice(0, -1)) {
    holder[step] ??= {};
    holder = holder[step] as Holder;
  }
  const last = path.at(-1) ?? "";
  if (value === undefined) delete holder[last];
  else holder[last] = value;
}
