#!/bin/sh
# Refuses a commit whose generated Swift code is stale; with --fix, regenerates it.
# `flycode hook install` wrote this file and replaces it. `flycode hook uninstall` removes it.
#
# Copies of this script outlive the release that wrote them. All that they ask of a later one is
# dist/hook.cjs, `flycode hook run`, and the two lines of flycode/hook-paths in git's directory.

# `git --literal-pathspecs commit` and its like would change what the patterns below mean.
unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS
if git diff --cached --quiet --no-ext-diff --no-textconv --no-renames -- '*.swift' .flycode.json '*/.flycode.json'; then
  exit 0
fi

refuse() {
  printf '%s\n' "flycode: the commit was blocked, because the hook cannot find $1." \
    "Install $1, then run \`flycode hook install\` in a terminal in this repository, which records where it is." \
    "To commit without the check, use \`git commit --no-verify\`." >&2
  if [ ! -t 1 ] && [ ! -t 2 ]; then
    notice="The hook cannot find $1. Run flycode hook install in a terminal."
    osascript -e "display notification \"$notice\" with title \"Commit blocked\"" ||
      notify-send 'Commit blocked' "$notice"
  fi >/dev/null 2>&1
  exit 2
}

# Calls a function with each folder where programs are installed, until it succeeds.
# Xcode and other GUI clients have none of them on their PATH.
search() {
  for place in /opt/homebrew/bin /usr/local/bin /opt/local/bin /home/linuxbrew/.linuxbrew/bin \
    "$HOME/.volta/bin" "$HOME/.local/bin" "$HOME/.npm-global/bin" "$HOME/Library/pnpm" "$HOME/.local/share/pnpm" \
    "$HOME"/.nvm/versions/node/v[2-9][0-9].*/bin \
    "$HOME/Library/Application Support/fnm/aliases/default/bin" "$HOME/.local/share/fnm/aliases/default/bin" \
    "$HOME/.fnm/aliases/default/bin" "$HOME/.local/share/mise/shims" "$HOME/.asdf/shims" "$HOME/.nodenv/shims" \
    /opt/homebrew/opt/node@[2-9][0-9]/bin /usr/local/opt/node@[2-9][0-9]/bin; do
    "$1" "$place" && return
  done
  return 1
}

node_in() {
  [ -x "$1/node" ] && node=$1/node
}

package_at() {
  [ -f "$1/dist/hook.cjs" ] && entry=$1/dist/hook.cjs
}

# npm's layout gives the hook's own entry, which starts faster than the command line. A shim hides it.
flycode_in() {
  [ -x "$1/flycode" ] && { package_at "$1/../lib/node_modules/flycode" || program=$1/flycode; }
}

on_path() {
  found=$(command -v "$2") && "$1" "${found%/*}"
}

common=.git
[ -d .git ] || common=$(git rev-parse --git-common-dir)
node='' package='' entry='' program=''
if [ -r "$common/flycode/hook-paths" ]; then
  { IFS= read -r node && IFS= read -r package; } <"$common/flycode/hook-paths"
fi

[ -x "$node" ] || on_path node_in node || search node_in || refuse 'Node.js'

# The second place is that of a package.json that is not at the top, with husky's folder beside it.
package_at ./node_modules/flycode || package_at "${0%/*}/../node_modules/flycode" || flycode_in ./node_modules/.bin ||
  { [ -n "$package" ] && package_at "$package"; } ||
  on_path flycode_in flycode || flycode_in "${node%/*}" || search flycode_in || refuse flycode

# Node reads these certificates before it runs anything, and the hook makes no connection.
unset NODE_EXTRA_CA_CERTS
if [ -n "$entry" ]; then exec "$node" "$entry" "$@"; fi
PATH=${node%/*}:$PATH
exec "$program" hook run "$@"
