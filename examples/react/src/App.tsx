import type { MediaStopEvent } from 'media-ctrl';
import { MediaCtrl, MediaCtrlRecorder } from 'media-ctrl/react';
import { Activity, useState } from 'react';

export function App() {
  const [src, setSrc] = useState('/media/dusk.mp4');
  const [autoplay, setAutoplay] = useState(false);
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
    setSrc('/media/bells.aiff');
    setAutoplay(true);
  }

  return (
    <>
      {' '}
      <Activity mode={visible ? 'visible' : 'hidden'}>
        {shown && (
          <MediaCtrl
            src={src}
            autoplay={autoplay}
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
      <button onClick={() => setControls(false)}>Hide the bar</button>
      <button onClick={() => setVisible(!visible)}>{visible ? 'Put away' : 'Bring back'}</button>
      <button onClick={() => setShown(false)}>Remove</button>
    </>
  );
}
