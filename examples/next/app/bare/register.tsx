'use client';

import 'media-ctrl/jsx';

export function RegisterTags() {
  return null;
}
