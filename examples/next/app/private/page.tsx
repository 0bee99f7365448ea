import { Player } from './player';

export default function Page() {
  return <Player src="/private/dusk.mp4" token="example-token" />;
}
