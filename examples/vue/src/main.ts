import { createApp } from 'vue';
import App from './App.vue';
import './decoder';

createApp(App).mount('#app');
