import { typleConst } from "typle.macro";

export const PLACE = typleConst({
  type: "object",
  properties: {
    name: { type: "string" },
    at: {
      type: "object",
      properties: {
        latitude: { type: "number", minimum: -90, maximum: 90 },
        longitude: { type: "number", minimum: -180, maximum: 180 },
      },
      required: ["latitude", "longitude"],
    },
  },
  required: ["name", "at"],
});

export const USER = typleConst({
  type: "object",
  properties: {
    id: { type: "integer", minimum: 1 },
    role: { type: "string", enum: ["guest", "member", "admin"] },
    verified: { type: "boolean" },
    home: PLACE,
  },
  required: ["id", "role", "verified"],
});

export const ORDER = typleConst({
  type: "object",
  properties: {
    buyer: USER,
    lines: {
      type: "array",
      minItems: 1,
      items: {
        type: "object",
        properties: {
          product: { type: "string" },
          quantity: { type: "integer", minimum: 1 },
          price: { type: "number", minimum: 0 },
        },
        required: ["product", "quantity", "price"],
      },
    },
    note: { type: "string" },
  },
  required: ["buyer", "lines"],
});

export const ROUTE = typleConst({
  type: "object",
  properties: {
    stops: { type: "array", minItems: 2, items: PLACE },
    tags: { type: "array", items: { type: "string" } },
  },
  required: ["stops", "tags"],
});
