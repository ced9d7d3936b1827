import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { showScreen, useAddressParameter } from "../app/navigation";

const typingMs = 200;
export const longestSearch = 200;

/** The filter of a screen that lists a log. The device is in the address, so that other screens can link to it. */
export function useLogFilter<Name extends string>(screen: string, noFields: Record<Name | "text", string>) {
  const device = useAddressParameter("device") ?? "";
  const [fields, setFields] = useState(noFields);
  const [text] = useDebouncedValue(fields.text, typingMs);
  const filter = { ...fields, device, text };
  const chooseDevice = (id: string) => showScreen(screen, id ? { device: id } : {});

  const field = (name: Name | "text") => ({
    value: fields[name],
    onChange: (event: { currentTarget: { value: string } }) =>
      setFields({ ...fields, [name]: event.currentTarget.value }),
  });

  function clear() {
    setFields(noFields);
    if (device) chooseDevice("");
  }

  return { filter, filtered: Object.values(filter).some(Boolean), field, chooseDevice, clear };
}
