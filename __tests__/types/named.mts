import { typleFor } from "typle.macro";
import {
  append,
  get,
  map,
  namedTuple,
  pipe,
  pluckField,
  reverse,
  zip,
  foldLeft,
} from "typle.macro/tuple";
import { is } from "./exact.js";

class Endpoint extends namedTuple("host", "port")<[string, number]> {
  get url() {
    return `${this.host}:${this.port}`;
  }
}
const endpoint = new Endpoint("localhost", 80);
const [host, port] = endpoint;
is(host)<string>();
is(port)<number>();
is(endpoint[1])<number>();
is(endpoint.length)<2>();
is(endpoint.clone().url)<string>();
is(endpoint.fieldNames())<["host", "port"]>();
is(endpoint.fieldValues())<[string, number]>();
is(endpoint.fieldPairs())<[["host", string], ["port", number]]>();
endpoint.port = 81;
export const plain: [string, number] = endpoint;

is(reverse(endpoint))<[number, string]>();
is(append(endpoint, null))<[string, number, null]>();
is(zip(endpoint, endpoint))<[[string, string], [number, number]]>();
is(map(endpoint, [(h) => h.length, (p) => p.toFixed()]))<[number, string]>();
is(get(endpoint, Number))<number>();
is(pipe(endpoint, (e) => e.url))<string>();
const folded = foldLeft(endpoint, 0, [(n, h) => h.repeat(n), (s, p) => s.length + p]);
is(folded)<number>();
const texts = typleFor(endpoint, String);
is(texts)<[string, string]>();

const [plucked, rest] = pluckField(endpoint, "host");
is(plucked)<string>();
is(rest.port)<number>();
is(endpoint.pluckField("port")[1].fieldValues())<[string]>();

const Route = namedTuple("port", "path", "host")<[number, string, string]>;
is(Endpoint.from(["a", 1]))<Endpoint>();
is(Endpoint.from({ port: 1, host: "a", extra: true }))<Endpoint>();
is(Endpoint.from(new Route(1, "/", "a")))<Endpoint>();
is(Route.from({ port: 1, host: "a", path: "/" }).path)<string>();

class Server extends namedTuple("host", "port", { defaults: { port: 80 }, readonly: ["host"] })<
  [string, number]
> {}
const server = new Server("a");
is(server.port)<number>();
server.port = 1;
Server.from({ host: "a" });
is(reverse(server))<[number, string]>();
is(zip(server, endpoint))<[[string, string], [number, number]]>();
is(get(server, Number))<number>();

// @ts-expect-error the field is read-only
server.host = "b";
// @ts-expect-error the host has no default
new Server();
// @ts-expect-error the port is a number
new Endpoint("a", "b");
// @ts-expect-error the port is missing
Endpoint.from({ host: "a" });
// @ts-expect-error too short
Endpoint.from(["a"]);
// @ts-expect-error there is no such field
pluckField(endpoint, "path");
// @ts-expect-error two names need two types
export const Short = namedTuple("a", "b")<[string]>;
// @ts-expect-error there is no such field
namedTuple("a", { readonly: ["b"] });

declare function connect(host: string, port: number): void;
connect(...endpoint.fieldValues());
connect(...server.fieldValues());
connect(...(endpoint as [string, number]));
connect(...(server as readonly [string, number]));
// @ts-expect-error only a bare tuple type spreads
connect(...endpoint);

class Account extends namedTuple("owner", "balance", { private: ["balance"] })<[string, number]> {
  deposit(amount: number) {
    return (this.private.balance += amount);
  }
}
const account = new Account("a", 1);
is(account.deposit(1))<number>();
is(account.owner)<string>();
is(Account.from(account))<Account>();
is(reverse(account))<[number, string]>();
// @ts-expect-error the field is private
export const balance = account.balance;
// @ts-expect-error only a subclass has them
export const fields = account.private;
// @ts-expect-error it stays private in the rest
export const left = pluckField(account, "owner")[1].balance;

// Names and defaults that may be right are accepted.
declare const names: string[];
declare const either: "a" | "b";
namedTuple(...names);
namedTuple(names[0], names[1], either, "a");
export const listed = <const N extends readonly string[]>(...all: N) => namedTuple(...all);
export const paired = <A extends string, B extends string>(a: A, b: B) => namedTuple(a, b);
export class Untyped extends namedTuple("a", "b", { defaults: { b: 1 } }) {}
const empty = { defaults: { last: null, all: [] } } as const;
export class History<V> extends namedTuple("last", "all", empty)<[V | null, V[]]> {}
const widened = { defaults: { mode: "on", spot: { x: 0 } } };
export class Switch extends namedTuple("mode", "spot", widened)<["on" | "off", { x: 0 | 1 }]> {}

const wrong = { defaults: { pair: ["a", 1], spot: { x: "0" } } } as const;
const Wrong = namedTuple("pair", "spot", wrong);
export const Right = Wrong<[[string, number], { x: string; y?: number }]>;
// @ts-expect-error the elements are the wrong way round
export const Swapped = Wrong<[[number, string], unknown]>;
// @ts-expect-error an element is missing
export const Longer = Wrong<[[string, number, number], unknown]>;
// @ts-expect-error a property has another type
export const Numeric = Wrong<[unknown, { x: number }]>;
// @ts-expect-error a property is missing
export const Wider = Wrong<[unknown, { x: string; y: string }]>;
