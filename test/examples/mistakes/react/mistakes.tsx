// Compiled with the React example. Each expected error fails the build if it does not come.
import 'media-ctrl/jsx';
import {
  MediaCtrl,
  MediaCtrlButton,
  MediaCtrlRecorder,
  MediaCtrlTime,
  MediaCtrlTimeline,
  MediaCtrlVolume,
  MediaPlayerControls,
} from 'media-ctrl/react';

document.querySelector('media-ctrl')?.addEventListener('media-stop', (event) => event.veto());
// @ts-expect-error Only a stop can be vetoed.
document.querySelector('media-ctrl')?.addEventListener('media-play', (event) => event.veto());

export const right = [
  <MediaCtrl onChoicesChange={(event) => event.currentTarget.getChoices('audio')} />,
  <MediaCtrl src={null} stopPosition={900} onTimeUpdate={(event) => event.currentTarget.tell()} />,
  <MediaPlayerControls for="player" controls="volume" />,
  <MediaCtrlButton for="player" action="step-back" />,
  <MediaCtrlTime show="remaining" />,
  <MediaCtrlTimeline for="player" />,
  <MediaCtrlVolume labels={{ volume: 'Loudness' }} />,
  <media-ctrl-button action="live" slot="overlay" />,
  <MediaCtrlRecorder codec="ulaw" onRecorderError={(event) => event.error.code} />,
  <media-ctrl src="a.mp4" stop-position={900} controls onmedia-stop={(event) => event.veto()} />,
];

export const wrong = [
  // @ts-expect-error No such property.
  <MediaCtrl scr="a.mp4" />,
  // @ts-expect-error It cannot be set.
  <MediaCtrl duration={2} />,
  // @ts-expect-error No such event.
  <MediaCtrl onMediaStopped={() => 0} />,
  // @ts-expect-error No such action.
  <MediaCtrlButton action="eject" />,
  // @ts-expect-error No such time.
  <media-ctrl-time show="lunch" />,
  // @ts-expect-error No such codec.
  <MediaCtrlRecorder codec="mp3" />,
  // @ts-expect-error No such property.
  <media-ctrl scr="a.mp4" />,
  // @ts-expect-error The event has no such member.
  <media-ctrl onmedia-stop={(event) => event.state} />,
];
