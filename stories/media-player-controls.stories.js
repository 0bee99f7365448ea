import { html } from 'lit';

export default { title: 'Elements/media-player-controls', component: 'media-player-controls' };

/** Any number of bars drive one player, from anywhere in its document. */
export const Detached = {
  render: () => html`
    <div style="display: grid; gap: 12px; width: 480px">
      <media-player-controls for="detached" controls="step"></media-player-controls>
      <media-ctrl id="detached" src="media/dusk.mp4"></media-ctrl>
      <media-player-controls for="detached" controls="volume"></media-player-controls>
    </div>
  `,
};

export const WithoutAPlayer = { render: () => html`<media-player-controls></media-player-controls>` };

export const IconsAndExtraButtons = {
  render: () => html`
    <media-ctrl src="media/dusk.mp4" controls width="560">
      <span slot="play-icon">Go</span>
      <span slot="pause-icon">Wait</span>
      <button slot="buttons" @click=${({ target }) => target.parentElement.seek(4000)}>To the sunset</button>
    </media-ctrl>
  `,
};

export const OwnLabels = {
  render: () => html`
    <media-ctrl
      src="media/bells.mp3"
      controls
      .labels=${{ play: 'Listen', settings: 'More', speed: 'Tempo' }}
    ></media-ctrl>
  `,
};

export const RightToLeft = {
  render: () =>
    html`<div dir="rtl" lang="ar"><media-ctrl src="media/dusk.mp4" controls width="560"></media-ctrl></div>`,
};

export const Dark = {
  render: () => html`<media-ctrl src="media/dusk.mp4" controls width="560" style="color-scheme: dark"></media-ctrl>`,
};
