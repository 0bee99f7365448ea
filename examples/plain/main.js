import { registerBackend } from './media-ctrl/media-ctrl.js';
import { ffmpegBackend } from './media-ctrl/ffmpeg.js';

registerBackend(ffmpegBackend({ coreURL: '/ffmpeg/ffmpeg-core.js', wasmURL: '/ffmpeg/ffmpeg-core.wasm' }));

const player = document.querySelector('media-ctrl');
const vetoes = document.querySelector('output');

player.addEventListener('media-stop', (event) => {
  if (event.reason !== 'end') return;
  event.veto();
  vetoes.value++;
});

document.querySelector('#source').onclick = () => {
  if (!player.isConnected) return;
  player.src = '/media/bells.aiff';
  player.play();
};
const mute = document.querySelector('#mute');
mute.onclick = () => (player.muted = !player.muted);
player.addEventListener('volumechange', () => (mute.textContent = player.muted ? 'Unmute' : 'Mute'));
document.querySelector('#bar').onclick = ({ target }) => {
  player.controls = !player.controls;
  target.textContent = player.controls ? 'Hide the bar' : 'Show the bar';
};
document.querySelector('#remove').onclick = ({ target }) => {
  if (player.isConnected) player.remove();
  else document.body.prepend(player);
  target.textContent = player.isConnected ? 'Remove' : 'Restore';
};
