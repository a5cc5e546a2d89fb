// JSON-RPC with the `tsc --api` of TypeScript 7.0. The client in that package takes as long to load, and to
// pass on a thousand requests for files, as the compiler takes to parse them.
import { spawn, type ChildProcessByStdio } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { Failure } from "../../../text/failure";
import type { Read } from "./session";

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

interface Pending {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const END_OF_HEADER = "\r\n\r\n";

export class Connection {
  private readonly compiler: ChildProcessByStdio<Writable, Readable, null>;
  private readonly pending = new Map<Message["id"], Pending>();
  private requests = 0;
  private unread: Buffer = Buffer.alloc(0);
  private failure: unknown;

  constructor(
    executable: string,
    cwd: string,
    private readonly read: Read,
  ) {
    const args = ["--api", "--async", "--cwd", cwd, "--callbacks=readFile"];
    this.compiler = spawn(executable, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.compiler.on("error", (error) => this.fail(error));
    this.compiler.on("close", (code, signal) =>
      this.fail(
        new Failure(`TypeScript ended before it had checked the project (${signal ?? code})`),
      ),
    );
    // The end of the process says more than a broken pipe does.
    this.compiler.stdin.on("error", () => {});
    this.compiler.stdout.on("data", (bytes: Buffer) => {
      try {
        this.receive(bytes);
      } catch (error) {
        this.fail(error);
      }
    });
  }

  request<Result>(method: string, params?: object): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.pending.set(++this.requests, { resolve, reject });
      this.compiler.stdin.write(framed({ id: this.requests, method, params }));
    });
  }

  /** On a gentler signal, the compiler may print "context canceled". */
  close(): void {
    this.compiler.kill("SIGKILL");
  }

  private receive(bytes: Buffer): void {
    let rest = Buffer.concat([this.unread, bytes]);
    let replies = "";
    for (let at; (at = rest.indexOf(END_OF_HEADER)) !== -1;) {
      const start = at + END_OF_HEADER.length;
      const end =
        start + Number(/Content-Length: (\d+)/i.exec(rest.toString("latin1", 0, at))?.[1]);
      if (end > rest.length) break;
      replies += this.hear(JSON.parse(rest.toString("utf8", start, end)));
      rest = rest.subarray(end);
    }
    this.unread = rest;
    if (replies) this.compiler.stdin.write(replies);
  }

  /** Gives the reply, if `message` needs one. */
  private hear({ id, method, params, result, error }: Message): string {
    if (method === "readFile") {
      const content = this.read(params as string);
      // On `null` the compiler reads the disk.
      return framed({ id, result: content === undefined ? null : { content } });
    }
    if (method) return "";
    if (error) this.pending.get(id)?.reject(new Failure(`TypeScript failed: ${error.message}`));
    else this.pending.get(id)?.resolve(result);
    this.pending.delete(id);
    return "";
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.pending.clear();
  }
}

function framed(message: Message): string {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}${END_OF_HEADER}${body}`;
}
