// The baseline: reads the Swift files under a folder and parses each whole with tree-sitter, and nothing else.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);
const parser = new (load('tree-sitter'))();
parser.setLanguage(load(`../dist/grammar/${process.platform}-${process.arch}/tree-sitter-swift.node`));

function parseAll(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() && entry.name !== '.git') parseAll(`${folder}/${entry.name}`);
    else if (entry.isFile() && entry.name.endsWith('.swift')) {
      const text = readFileSync(`${folder}/${entry.name}`, 'utf8');
      parser.parse(text, undefined, { bufferSize: text.length + 1024 });
    }
  }
}

parseAll(process.argv[2]);
