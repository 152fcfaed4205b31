import type {
  CallMessage,
  CallName,
  Failure,
  FromWorker,
  NamedFile,
  Progress,
  ReplyOf,
  RequestOf,
  ToWorker,
} from "./protocol";

export class EngineError extends Error {
  constructor(readonly failure: Failure) {
    super("the engine refused a call");
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof EngineError) return error.failure;
  return { message: [error instanceof Error ? error.message : String(error)], isTooLarge: false };
}

export interface CallExtras {
  files?: readonly NamedFile[];
  onProgress?: (progress: Progress) => void;
  /** Ends a run early, with the best that it has found. */
  stop?: AbortSignal;
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) bytes[at] = text.charCodeAt(at);
  return bytes;
}

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Response(decoded(document.getElementById("engine")?.textContent ?? ""));
  const stream = packed.body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(
    new Response(stream, { headers: { "Content-Type": "application/wasm" } }),
  );
}

const compiled = compile();
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const canPause = "Suspending" in WebAssembly;

/** A worker, and the calls that wait for it. */
export class Engine {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private abandonCall: ((failure: Failure) => void) | undefined;

  call<Name extends CallName>(
    name: Name,
    request: RequestOf<Name>,
    extras: CallExtras = {},
  ): Promise<ReplyOf<Name>> {
    const reply = this.queue.then(() => this.send({ ...request, call: name }, extras));
    this.queue = reply.catch(() => {});
    return reply as Promise<ReplyOf<Name>>;
  }

  /** Fails the running call and frees all memory. The next call starts a new worker. */
  reset(failure: Failure): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.abandonCall?.(failure);
  }

  private async send(
    request: CallMessage["request"],
    { files, onProgress, stop }: CallExtras,
  ): Promise<unknown> {
    this.worker ??= new Worker(workerAddress); // loads while the C++ is compiled
    const module = await compiled;
    const over = new AbortController();
    let best: Progress | undefined;
    return new Promise((resolve, reject) => {
      const hear = ({ data }: MessageEvent<FromWorker>): void => {
        if ("progress" in data) {
          if (stop?.aborted) return;
          if (data.progress.valueText !== best?.valueText) best = data.progress;
          onProgress?.(data.progress);
        } else if ("reply" in data) resolve(data.reply);
        else if ("crash" in data) this.crash(data.crash);
        else if (data.failure.isTooLarge) this.reset(data.failure);
        else reject(new EngineError(data.failure));
      };
      const begin = (stopAfter: number): void => {
        this.worker ??= new Worker(workerAddress);
        this.worker.onerror = (event) => this.crash(event.message);
        this.worker.onmessage = hear;
        this.worker.postMessage({ module, canPause, request, files, stopAfter } satisfies ToWorker);
      };
      // A run takes the same steps each time, so one that cannot be paused is repeated up to its best.
      const halt = (): void => {
        if (canPause) this.worker?.postMessage("stop" satisfies ToWorker);
        else {
          this.worker?.terminate();
          this.worker = undefined;
          begin(best?.improvements ?? 0);
        }
      };
      this.abandonCall = (failure) => reject(new EngineError(failure));
      stop?.addEventListener("abort", halt, { signal: over.signal });
      begin(stop?.aborted ? 0 : Infinity);
    }).finally(() => over.abort());
  }

  // A RangeError is how a browser says that it has no more memory or stack to give.
  private crash(cause = "the browser stopped the page's worker"): void {
    this.reset({ message: [cause], isTooLarge: cause.startsWith("RangeError") });
  }
}

// Two, so that the table stays alive while the solver is busy.
export const reader = new Engine();
export const solver = new Engine();
