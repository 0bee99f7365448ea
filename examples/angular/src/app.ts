import {
  ChangeDetectorRef,
  Component,
  CUSTOM_ELEMENTS_SCHEMA,
  ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import 'media-ctrl';
import type { MediaCtrl, MediaStopEvent } from 'media-ctrl';
import 'media-ctrl/recorder';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    @if (shown()) {
      <media-ctrl
        #player
        [src]="src()"
        [muted]="muted()"
        [controls]="controls()"
        (media-stop)="holdLastFrame($event)"
        (volumechange)="followMute($event)"
      />
    }
    <p>
      Vetoed stops: <output>{{ vetoes() }}</output>
    </p>
    <button (click)="playSound()">Play a sound</button>
    <button (click)="muted.set(!muted())">{{ muted() ? 'Unmute' : 'Mute' }}</button>
    <button (click)="controls.set(!controls())">{{ controls() ? 'Hide the bar' : 'Show the bar' }}</button>
    <button (click)="shown.set(!shown())">{{ shown() ? 'Remove' : 'Restore' }}</button>
    <media-ctrl-recorder />
  `,
})
export class App {
  readonly view = inject(ChangeDetectorRef);
  readonly player = viewChild<ElementRef<MediaCtrl>>('player');
  readonly src = signal('/media/dusk.mp4');
  readonly muted = signal(false);
  readonly controls = signal(true);
  readonly shown = signal(true);
  readonly vetoes = signal(0);

  playSound() {
    this.src.set('/media/bells.aiff');
    // The element needs its new src before play().
    this.view.detectChanges();
    this.player()?.nativeElement.seek(0);
    this.player()?.nativeElement.play();
  }

  followMute({ target }: Event) {
    this.muted.set((target as MediaCtrl).muted);
  }

  holdLastFrame(event: MediaStopEvent) {
    if (event.reason !== 'end') return;
    event.veto();
    this.vetoes.update((count) => count + 1);
  }
}
