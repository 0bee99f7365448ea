export default {
  framework: '@storybook/web-components-vite',
  stories: ['../stories/*.mdx', '../stories/*.stories.js'],
  addons: ['@storybook/addon-docs'],
  staticDirs: [
    { from: '../examples/demo/media', to: '/media' },
    { from: '../examples/course/media', to: '/lessons' },
    { from: '../test/fixtures', to: '/fixtures' },
    { from: '../node_modules/@ffmpeg/core/dist/esm', to: '/ffmpeg' },
  ],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
};
