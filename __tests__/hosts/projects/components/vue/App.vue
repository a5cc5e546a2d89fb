<script lang="ts">
import { typleFold, typleFor, type Tuple } from "typle.macro";

const N = 2;
</script>

<script setup lang="ts">
import { computed, ref } from "vue";

const k = ref(1);
const data: { weights: Tuple<number> } = Object({ weights: [1, 2] });
const scaled = computed(() => typleFor(N, (i) => data.weights[i] * k.value));
const total = computed(() => typleFold([Number(k.value)], 0, (sum, x) => sum + x + x + x));
const seen = [7, 1];
const latest = () => typleFor(seen, (x) => x).join(" ");
</script>

<template>
  <button @click="seen[1] = ++k">
    {{ scaled.join(" ") }} | {{ total }} | {{ latest() }} | {{ typleFor(2, String).join(" ") }}
  </button>
</template>
