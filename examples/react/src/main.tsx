import { StrictMode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App } from './App';
import './decoder';

const root = document.querySelector('#app')!;
const app = (
  <StrictMode>
    <App />
  </StrictMode>
);

// rendered.html comes filled from the server, and index.html empty.
if (root.hasChildNodes()) hydrateRoot(root, app);
else createRoot(root).render(app);
