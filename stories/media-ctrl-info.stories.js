export default { title: 'Elements/media-ctrl-info', component: 'media-ctrl-info' };

const around = (info) => `<media-ctrl id="episode" src="media/afternoon.mp3" controls></media-ctrl>\n<p>${info}</p>`;

export const Title = { args: { for: 'episode' }, parameters: { markup: { around } } };

export const Artwork = { ...Title, args: { for: 'episode', show: 'artwork' } };
