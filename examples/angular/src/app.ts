import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'media-ctrl';
import type { MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    @if (shown()) {
      <media-ctrl [src]="src()" [muted]="muted()" [controls]="controls()" (media-stop)="holdLastFrame($event)" />
    }
    <p>
      Vetoed stops: <output>{{ vetoes() }}</output>
    </p>
    <button (click)="src.set('/media/bells.aiff')">Play a sound</button>
    <button (click)="muted.set(true)">Mute</button>
    <button (click)="controls.set(false)">Hide the bar</button>
    <button (click)="shown.set(false)">Remove</button>
    <media-ctrl-recorder />
  `,
})
export class App {
  readonly src = signal('/media/dusk.mp4');
  readonly muted = signal(false);
  readonly controls = signal(true);
  readonly shown = signal(true);
  readonly vetoes = signal(0);

  holdLastFrame(event: MediaStopEvent) {
    if (event.reason !== 'end') return;
    event.veto();
    this.vetoes.update((count) => count + 1);
  }
}
