<script>
  import { typleFold } from "typle.macro";

  export let k = 0;
  $: total = typleFold([Number(k)], 0, (sum, x) => sum + x + x + x);
</script>

{total}
