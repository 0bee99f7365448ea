<script setup lang="ts">
import type { MediaCtrl, MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';
import 'media-ctrl/vue';
import { nextTick, ref } from 'vue';

const player = ref<MediaCtrl>();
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

function followMute({ target }: Event) {
  muted.value = (target as MediaCtrl).muted;
}

async function playSound() {
  src.value = '/media/bells.aiff';
  // The element needs its new src before play().
  await nextTick();
  player.value?.seek(0);
  player.value?.play();
}
</script>

<template>
  <media-ctrl
    v-if="shown"
    ref="player"
    :src="src"
    :muted="muted"
    :controls="controls"
    @media-stop="holdLastFrame"
    @volumechange="followMute"
  />
  <p>
    Vetoed stops: <output>{{ vetoes }}</output>
  </p>
  <button @click="playSound">Play a sound</button>
  <button @click="muted = !muted">{{ muted ? 'Unmute' : 'Mute' }}</button>
  <button @click="controls = !controls">{{ controls ? 'Hide the bar' : 'Show the bar' }}</button>
  <button @click="shown = !shown">{{ shown ? 'Remove' : 'Restore' }}</button>
  <media-ctrl-recorder />
</template>
