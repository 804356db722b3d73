// `npm run test:setup`: installs the hook managers that the tests run, which a plain `npm ci` leaves out.
import { installTools } from '../../../scripts/install-tools.js';
import { recentNode } from '../../helpers/programs.js';

installTools('test/hook/managers');
recentNode.install();
