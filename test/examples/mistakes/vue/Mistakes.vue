<!-- Compiled with the Vue example. Each expected error fails the build if it does not come. -->
<template>
  <media-ctrl src="a.mp4" width="640" :stop-position="900" no-autoresize playsinline @media-stop="$event.veto()" />
  <media-ctrl
    id="player"
    class="wide"
    @media-statechanged="String($event.state)"
    @timeupdate="$event.preventDefault()"
  />
  <media-player-controls for="player" />
  <media-ctrl-button for="player" action="step-back" />
  <media-ctrl-time show="remaining" />
  <media-ctrl-timeline for="player" />
  <media-ctrl-volume for="player" />
  <!-- @vue-expect-error No such action. -->
  <media-ctrl-button action="eject" />
  <!-- @vue-expect-error No such property. -->
  <media-ctrl :scr="'a.mp4'" />
  <!-- @vue-expect-error No such event. -->
  <media-ctrl @media-stopped="() => 0" />
  <!-- @vue-expect-error Only a stop can be vetoed. -->
  <media-ctrl @media-play="$event.veto()" />
</template>
