import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';
import './decoder';

void bootstrapApplication(App);
