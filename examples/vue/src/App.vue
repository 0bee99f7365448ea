<script setup lang="ts">
import type { MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';
import 'media-ctrl/vue';
import { ref } from 'vue';

const src = ref('/media/dusk.mp4');
const muted = ref(false);
const controls = ref(true);
const shown = ref(true);
const vetoes = ref(0);

function holdLastFrame(event: MediaStopEvent) {
  if (event.reason !== 'end') return;
  event.veto();
  vetoes.value++;
}
</script>

<template>
  <media-ctrl v-if="shown" :src="src" :muted="muted" :controls="controls" @media-stop="holdLastFrame" />
  <p>
    Vetoed stops: <output>{{ vetoes }}</output>
  </p>
  <button @click="src = '/media/bells.aiff'">Play a sound</button>
  <button @click="muted = true">Mute</button>
  <button @click="controls = false">Hide the bar</button>
  <button @click="shown = false">Remove</button>
  <media-ctrl-recorder />
</template>
