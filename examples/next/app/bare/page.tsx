import { RegisterTags } from './register';

export default function Page() {
  return (
    <>
      <RegisterTags />
      <media-ctrl src="/media/dusk.mp4" controls />
    </>
  );
}
