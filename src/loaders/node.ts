// The hook for a Node that runs its hooks in a thread of their own.
import { loadInThread } from "../plugins";

export const load = loadInThread;
