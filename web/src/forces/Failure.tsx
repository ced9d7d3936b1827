import { notifications } from "@mantine/notifications";
import { useErrorText } from "../api/errorText";

function Failure({ error }: { error: unknown }) {
  return useErrorText()(error);
}

/** For a request with no dialog of its own. It stays until dismissed: the user may think that a force is gone. */
export function showFailure(error: unknown): void {
  notifications.show({ color: "red", autoClose: false, message: <Failure error={error} /> });
}
