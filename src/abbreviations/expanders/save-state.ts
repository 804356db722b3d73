import { SAVE_STATE } from '../../generators/save-state.js';
import { expectEnd, scan } from '../syntax/scanner.js';
import { type Expander, gap } from './expander.js';

export const saveState: Expander = {
  languages: ['swift'],
  expand(list, site) {
    expectEnd(scan(site.source, list), '`#savestate` takes no arguments. Remove them.');
    const block = SAVE_STATE.map((line) => {
      const code = line.trimStart();
      const parts = code.split(/<#(.*?)#>/).map((piece, index) => (index % 2 === 0 ? piece : gap(site, piece)));
      return { depth: (line.length - code.length) / 4, parts };
    });
    return [block];
  },
};
