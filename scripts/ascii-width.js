// Stands in for string-width in the bundle. yargs measures its help text on every run, and loading Unicode's tables
// for that costs as much as the rest of yargs. flycode's help is plain ASCII.
export default (text) => text.length;
