<script setup lang="ts">
import pack from "hanpen/models/pen-ja.hpk?url";
import textPack from "hanpen/models/text-ja.hpk?url";
import { ref } from "vue";

const text = ref("");
const committed = ref("");
</script>

<template>
  <input v-model="text" aria-label="Message" inputmode="none">
  <p>
    The state is <output id="state">{{ text }}</output>, and the last commit <output id="commit">{{ committed }}</output>
  </p>
  <hanpen-pad keyboard :pack="pack" :text-pack="textPack" @commit="committed = $event.detail.text" />
</template>
