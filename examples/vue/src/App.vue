<script setup lang="ts">
import type { MediaCtrl, MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';
import 'media-ctrl/vue';
import { ref } from 'vue';

const src = ref('/media/dusk.mp4');
const autoplay = ref(false);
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

function playSound() {
  src.value = '/media/bells.aiff';
  autoplay.value = true;
}
</script>

<template>
  <media-ctrl
    v-if="shown"
    :src="src"
    :autoplay="autoplay"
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
  <button @click="controls = false">Hide the bar</button>
  <button @click="shown = false">Remove</button>
  <media-ctrl-recorder />
</template>
