import "typle.macro";
import { ORDER, PLACE, ROUTE, USER } from "./schemas.js";
import { validator } from "./validator.js";

export const isPlace = validator(PLACE);
export const isUser = validator(USER);
export const isOrder = validator(ORDER);
export const isRoute = validator(ROUTE);

export default function main(): unknown[] {
  const received: unknown[] = [
    { id: 7, role: "admin", verified: true },
    { id: 7, role: "owner", verified: true },
  ];
  return received.map((value) => (isUser(value) ? value.role : "refused"));
}
