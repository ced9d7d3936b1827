import { ApiError, api, at, isAbort, type Schemas, unwrap } from "../api/client";

export type DownloadEvent = Schemas["DownloadEvent"];
export type Installed = Schemas["Installed"];

/** Downloads a drawing, reporting each step. It throws an ApiError unless the device confirms that it runs. */
export async function download(
  deviceId: string,
  body: Schemas["DownloadRequest"],
  onStep: (event: DownloadEvent) => void,
  signal: AbortSignal,
): Promise<Installed> {
  const stream = await unwrap(
    api.POST("/devices/{id}/download", { ...at(deviceId), body, signal, parseAs: "stream" }),
  );
  return followDownload(stream, onStep);
}

export async function followDownload(
  stream: ReadableStream<BufferSource> | null,
  onStep: (event: DownloadEvent) => void,
): Promise<Installed> {
  try {
    for await (const line of lines(stream)) {
      const event: DownloadEvent = JSON.parse(line);
      if (event.error) throw new ApiError(event.error);
      if (event.installed) return event.installed;
      onStep(event);
    }
  } catch (failure) {
    if (failure instanceof ApiError || isAbort(failure)) throw failure;
  }
  throw new ApiError({ status: 0, code: "download_cut_off", message: "" });
}

async function* lines(stream: ReadableStream<BufferSource> | null): AsyncGenerator<string> {
  if (!stream) return;
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const parts = (unfinished + chunk.value).split("\n");
    unfinished = parts.pop() ?? "";
    yield* parts;
  }
}
