import { HanpenError } from "../core/errors.js";
import type { Instantiate } from "../core/wasm.js";
import { Connection, type Peer } from "./connection.js";
import type { Engine } from "./engines.js";
import type { Call } from "./worker/protocol.js";

/** The address of the engine's worker script; or a worker made from that script; or `false`, for this thread. */
export type WorkerChoice = string | URL | (() => Worker) | false;

/** No one way to start a worker suits every bundler, origin and content policy. These are the ways, best first. */
function waysToStart(engine: Engine, worker?: WorkerChoice, instantiate?: Instantiate): (() => Peer | Promise<Peer>)[] {
  const fromFile = (): Peer => new Worker(engine.locate());
  const fromBlob = async (): Promise<Peer> => {
    const url = URL.createObjectURL(new Blob([`(${(await engine.load()).serve})(self)`], { type: "text/javascript" }));
    try {
      return new Worker(url);
    } finally {
      URL.revokeObjectURL(url);
    }
  };
  const onThisThread = async (): Promise<Peer> => {
    const { port1, port2 } = new MessageChannel();
    (await engine.load()).serve(Object.assign(port1, { instantiate }));
    return port2;
  };
  if (worker === false || instantiate) return [onThisThread];
  if (worker) return [typeof worker === "function" ? worker : () => new Worker(worker)];
  try {
    // A bundler that left the address as written has not copied the file either.
    if (!/\/web\/\w+-worker\.js$/.test(engine.locate().href.replace("/dist/web/", ""))) {
      return [fromFile, fromBlob, onThisThread];
    }
  } catch {
    // A classic script has no import.meta.
  }
  return [fromBlob, fromFile, onThisThread];
}

/** Starts the engine, and gives its answer to the opening call. */
export async function startEngine<T>(
  engine: Engine,
  open: Call,
  worker?: WorkerChoice,
  instantiate?: Instantiate,
): Promise<[Connection, T]> {
  let failure: unknown;
  for (const start of waysToStart(engine, worker, instantiate)) {
    let connection: Connection | undefined;
    try {
      connection = new Connection(await start());
      return [connection, await connection.send<T>(open)];
    } catch (error) {
      connection?.close();
      failure = error;
      // A bad pack would fail in any other worker too, but content policies differ between them.
      if (error instanceof HanpenError && error.code !== "unsupported") break;
    }
  }
  throw failure;
}
