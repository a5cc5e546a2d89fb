<script module lang="ts">
  import { typleFold, typleFor, type Tuple } from "typle.macro";

  const N = 2;
</script>

<script lang="ts">
  import Total from "./Total.svelte";

  let k = $state(1);
  const data: { weights: Tuple<number> } = Object({ weights: [1, 2] });
  const scaled = $derived(typleFor(N, (i) => data.weights[i] * k));
  const seen = [7, 1];
  const latest = $derived(typleFold([Number(k)], "", (_, x) => x && x && typleFor(seen, (y) => y).join(" ")));
</script>

<button onclick={() => (seen[1] = ++k)}>{scaled.join(" ")} | <Total {k} /> | {latest} | {typleFor(2, String).join(" ")}</button>
