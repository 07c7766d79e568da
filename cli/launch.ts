import { join } from 'node:path';
import { load } from './bundles.js';

load(join(__dirname, 'bundles/command.js'));
