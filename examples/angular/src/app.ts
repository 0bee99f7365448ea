import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'media-ctrl';
import type { MediaCtrl, MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    @if (shown()) {
      <media-ctrl
        [src]="src()"
        [autoplay]="autoplay()"
        [muted]="muted()"
        [controls]="controls()"
        (media-stop)="holdLastFrame($event)"
        (volumechange)="followMute($event)"
      />
    }
    <p>
      Vetoed stops: <output>{{ vetoes() }}</output>
    </p>
    <button (click)="src.set('/media/bells.aiff'); autoplay.set(true)">Play a sound</button>
    <button (click)="muted.set(!muted())">{{ muted() ? 'Unmute' : 'Mute' }}</button>
    <button (click)="controls.set(false)">Hide the bar</button>
    <button (click)="shown.set(false)">Remove</button>
    <media-ctrl-recorder />
  `,
})
export class App {
  readonly src = signal('/media/dusk.mp4');
  readonly autoplay = signal(false);
  readonly muted = signal(false);
  readonly controls = signal(true);
  readonly shown = signal(true);
  readonly vetoes = signal(0);

  followMute({ target }: Event) {
    this.muted.set((target as MediaCtrl).muted);
  }

  holdLastFrame(event: MediaStopEvent) {
    if (event.reason !== 'end') return;
    event.veto();
    this.vetoes.update((count) => count + 1);
  }
}
