import type { MediaStopEvent } from 'media-ctrl';
import { MediaCtrl, MediaCtrlRecorder } from 'media-ctrl/react';
import { Activity, useRef, useState, type ComponentRef } from 'react';
import { flushSync } from 'react-dom';

export function App() {
  const player = useRef<ComponentRef<typeof MediaCtrl>>(null);
  const [src, setSrc] = useState('/media/dusk.mp4');
  const [muted, setMuted] = useState(false);
  const [controls, setControls] = useState(true);
  const [shown, setShown] = useState(true);
  const [visible, setVisible] = useState(true);
  const [vetoes, setVetoes] = useState(0);

  function holdLastFrame(event: MediaStopEvent) {
    if (event.reason !== 'end') return;
    event.veto();
    setVetoes(vetoes + 1);
  }

  function playSound() {
    // The element needs its new src before play().
    flushSync(() => setSrc('/media/bells.aiff'));
    player.current?.seek(0);
    player.current?.play();
  }

  return (
    <>
      <Activity mode={visible ? 'visible' : 'hidden'}>
        {shown && (
          <MediaCtrl
            ref={player}
            src={src}
            muted={muted}
            controls={controls}
            width={640}
            height={424}
            onMediaStop={holdLastFrame}
            onVolumeChange={({ currentTarget }) => setMuted(currentTarget.muted)}
          />
        )}
        <p>
          Vetoed stops: <output>{vetoes}</output>
        </p>
        <MediaCtrlRecorder />
      </Activity>
      <button onClick={playSound}>Play a sound</button>
      <button onClick={() => setMuted(!muted)}>{muted ? 'Unmute' : 'Mute'}</button>
      <button onClick={() => setControls(!controls)}>{controls ? 'Hide the bar' : 'Show the bar'}</button>
      <button onClick={() => setVisible(!visible)}>{visible ? 'Put away' : 'Bring back'}</button>
      <button onClick={() => setShown(!shown)}>{shown ? 'Remove' : 'Restore'}</button>
    </>
  );
}
