// Types Swift files key by key, as in an editor that closes brackets, and counts the abbreviations that are offered.
//   node bench/typing.js FOLDER…
import fs from 'node:fs';
import path from 'node:path';
import { offersWhileTyping } from '../test/helpers/typing.js';

const total = { files: 0, keys: 0, offered: 0, preselected: 0 };
for (const folder of process.argv.slice(2)) {
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.swift'))) {
    const file = path.join(folder, name);
    if (!fs.lstatSync(file).isFile()) continue;
    const source = fs.readFileSync(file, 'utf8');
    total.files += 1;
    total.keys += source.length;
    for (const { abbreviation, isCertain } of offersWhileTyping(source)) {
      console.log(`${file}: ${abbreviation} is ${isCertain ? 'preselected' : 'offered'}`);
      total.offered += 1;
      if (isCertain) total.preselected += 1;
    }
  }
}
console.log(total);
process.exitCode = total.preselected > 0 ? 1 : 0;
