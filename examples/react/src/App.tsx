import type { MediaStopEvent } from 'media-ctrl';
import { MediaCtrl, MediaCtrlRecorder } from 'media-ctrl/react';
import { useState } from 'react';

export function App() {
  const [src, setSrc] = useState('/media/dusk.mp4');
  const [muted, setMuted] = useState(false);
  const [controls, setControls] = useState(true);
  const [shown, setShown] = useState(true);
  const [vetoes, setVetoes] = useState(0);

  function holdLastFrame(event: MediaStopEvent) {
    if (event.reason !== 'end') return;
    event.veto();
    setVetoes(vetoes + 1);
  }

  return (
    <>
      {shown && (
        <MediaCtrl src={src} muted={muted} controls={controls} width={640} height={424} onMediaStop={holdLastFrame} />
      )}
      <p>
        Vetoed stops: <output>{vetoes}</output>
      </p>
      <button onClick={() => setSrc('/media/bells.aiff')}>Play a sound</button>
      <button onClick={() => setMuted(true)}>Mute</button>
      <button onClick={() => setControls(false)}>Hide the bar</button>
      <button onClick={() => setShown(false)}>Remove</button>
      <div>
        <MediaCtrlRecorder />
      </div>
    </>
  );
}
