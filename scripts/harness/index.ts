// What the tests, the fuzzer and the benchmarks share: expanding with each engine, and running code.
export { expandWithBabel } from "./babel";
export { normalise } from "./normalise";
export { observe, observeCommonJs, type Observation } from "./observe";
export { expandWithSwc } from "./swc";
