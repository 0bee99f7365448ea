import { html } from 'lit';

export default { title: 'Recipes' };

const inStory = (event, selector) => event.currentTarget.closest('.recipe').querySelector(selector);

/** `loop` starts over from `start-position` when `stop-position` is reached. */
export const ABLoop = {
  name: 'A–B loop',
  render() {
    const mark = (property) => (event) => {
      const player = inStory(event, 'media-ctrl');
      player[property] = player.tell();
    };
    const clear = (event) => Object.assign(inStory(event, 'media-ctrl'), { startPosition: null, stopPosition: null });
    const markEnd = (event) => {
      const player = inStory(event, 'media-ctrl');
      player.stopPosition = player.tell();
      player.seek(player.startPosition);
    };
    return html`
      <div class="recipe">
        <media-ctrl
          src="media/dusk.mp4"
          controls
          width="560"
          loop
          start-position="2000"
          stop-position="4000"
        ></media-ctrl>
        <p>
          <button @click=${mark('startPosition')}>Set A here</button>
          <button @click=${markEnd}>Set B here</button>
          <button @click=${clear}>Clear</button>
        </p>
      </div>
    `;
  },
};

/** The veto keeps the position, and `pause()` holds it while the viewer decides. */
export const PreviewThatAsks = {
  render() {
    const ask = (event) => {
      if (event.reason !== 'stop-position') return;
      event.veto();
      event.target.pause();
      inStory(event, 'dialog').showModal();
    };
    const answer = (event) => {
      const player = inStory(event, 'media-ctrl');
      if (event.submitter.value === 'yes') player.play();
      else player.stop();
    };
    return html`
      <div class="recipe">
        <media-ctrl src="media/dusk.mp4" controls width="560" stop-position="3000" @media-stop=${ask}></media-ctrl>
        <dialog>
          <form method="dialog" @submit=${answer}>
            <p>That was the preview. Watch the rest?</p>
            <button value="yes">Watch</button>
            <button value="no">No, thanks</button>
          </form>
        </dialog>
      </div>
    `;
  },
};

/** A handler may load and play the next file. After the last one, the stop takes its course. */
export const Playlist = {
  render() {
    const files = ['media/dusk.gif', 'media/bells.mp3', 'media/dusk.mp4'];
    const playNext = ({ reason, target: player }) => {
      const following = files[files.indexOf(player.src) + 1];
      if (reason !== 'end' || !following) return;
      player.src = following;
      player.play();
    };
    return html`
      <media-ctrl src=${files[0]} poster="media/dusk.jpg" controls width="560" @media-stop=${playNext}></media-ctrl>
    `;
  },
};
