/** A problem with a file, a project or an installation, which its message says all about. */
export class Failure extends Error {}
