export const DEFAULT_BAUD = "115200";

/** A device's address as its form shows it. The server is the judge of whether it is valid. */
export interface AddressForm {
  kind: "tcp" | "serial";
  hostPort: string;
  path: string;
  baud: string;
}

export function isSerial(address: string): boolean {
  return /^serial:/i.test(address);
}

export function toForm(address: string): AddressForm {
  const blank = { hostPort: "", path: "", baud: DEFAULT_BAUD };
  if (!isSerial(address)) return { ...blank, kind: "tcp", hostPort: address.replace(/^tcp:\/\//i, "") };
  const [path = "", baud = DEFAULT_BAUD] = address.slice("serial:".length).split("?baud=");
  return { ...blank, kind: "serial", path, baud };
}

/** A whole address pasted into the first field is taken as it is. */
export function toAddress({ kind, hostPort, path, baud }: AddressForm): string {
  const typed = (kind === "tcp" ? hostPort : path).trim();
  if (/^tcp:\/\//i.test(typed)) return typed;
  if (kind === "tcp" && !isSerial(typed)) return `tcp://${typed}`;
  const port = isSerial(typed) ? typed : `serial:${typed}`;
  return port.includes("?") ? port : `${port}?baud=${baud.trim()}`;
}
