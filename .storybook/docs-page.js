import { Controls, Description, Primary, Stories, Title, useOf } from '@storybook/addon-docs/blocks';
import { createElement, Fragment } from 'react';

/** Storybook's own page shows the first story twice, which would repeat the ids that scripts and `for` go by. */
export function DocsPage() {
  const hasTable = useOf('meta').preparedMeta.title.startsWith('Elements/');
  const blocks = [Title, Description, ...(hasTable ? [Primary, Controls] : [])].map((block) => createElement(block));
  return createElement(Fragment, null, ...blocks, createElement(Stories, { includePrimary: !hasTable }));
}
