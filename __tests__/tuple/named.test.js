import { inspect, stripVTControlCharacters } from "node:util";
import clone from "lodash/clone";
import cloneDeep from "lodash/cloneDeep";
import { namedTuple, pluckField } from "typle.macro/tuple";

class Endpoint extends namedTuple("host", "port") {}
class Server extends namedTuple("host", "port", { defaults: { port: 80 }, readonly: ["host"] }) {}
class Fixed extends namedTuple("host", "port", { readonly: ["host", "port"] }) {}
class Forwarding extends Fixed {
  constructor(host, port) {
    super(host, port);
  }
}
class Id extends namedTuple("id", { readonly: ["id"] }) {}

function failureOf(assertion) {
  try {
    assertion();
  } catch ({ message }) {
    return stripVTControlCharacters(message);
  }
}

describe.each([Endpoint, Server, Fixed, Forwarding])("a copy of %p", (Type) => {
  test("by lodash has its class, its values and its length", () => {
    const original = new Type({ name: "h" }, undefined);
    const copy = cloneDeep(original);
    expect(copy).toBeInstanceOf(Type);
    expect(copy).toStrictEqual(original);
    expect(copy.host).not.toBe(original.host);
    expect(copy.port).toBe(original.port);
    expect(clone(original).host).toBe(original.host);
    expect(() => copy.push(1)).toThrow("fixed length");
  });

  test("by Jest shows the difference", () => {
    const actual = new Type({ name: "h" }, 80);
    const diff = /- +81,\n\+ +80,/;
    expect(failureOf(() => expect(actual).toEqual(new Type({ name: "h" }, 81)))).toMatch(diff);
    expect(failureOf(() => expect([actual]).toEqual([[expect.anything(), 81]]))).toMatch(diff);
  });
});

test("a value that equals the length is still a value", () => {
  expect([new Id(1).id, cloneDeep(new Id(7)).id, new Server(2).port]).toEqual([1, 7, 80]);
  expect(() => (new Id(1).id = 2)).toThrow("read-only");
  for (const made of [Id.of(1), Id.from([1]), new Id(1).clone()])
    expect(() => (made[0] = 2)).toThrow("read only");
  const wrong = [() => new Endpoint(2).host, () => Endpoint.of(2), () => Endpoint.from([2])];
  for (const run of wrong) expect(run).toThrow("Endpoint takes 2 values (host, port), found 1");
});

test("a private field keeps its position, and has its name only under `private`", () => {
  const options = { private: ["balance", "pin"], readonly: ["pin"], defaults: { balance: 0 } };
  class Account extends namedTuple("owner", "pin", "balance", options) {
    deposit(amount) {
      return (this.private.balance += amount);
    }
  }
  const account = new Account("a", 1234);
  expect([account.deposit(5), "balance" in account, account[2]]).toEqual([5, false, 5]);
  expect(inspect(account)).toBe("Account(owner: 'a', pin: <private>, balance: <private>)");
  for (const copy of [account.clone(), Account.from(account), cloneDeep(account)])
    expect(copy.deposit(1)).toBe(6);
  expect(() => (account.private.pin = 0)).toThrow("the field `pin` of Account is read-only");
  expect(() => pluckField(account, "pin")).toThrow("the field `pin` of Account is private");
  expect("pin" in pluckField(account, "owner")[1]).toBe(false);
});

test("printing marks a cycle, and not a tuple that is only there twice", () => {
  const shared = new Id(7);
  const endpoint = new Endpoint([shared, shared], null);
  endpoint.port = { back: endpoint };
  expect(inspect(endpoint, { depth: null })).toBe(
    "Endpoint(host: [ Id(id: 7), Id(id: 7) ], port: { back: [Circular] })",
  );
});
