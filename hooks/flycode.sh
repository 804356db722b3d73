#!/bin/sh
# Refuses a commit whose generated Swift code is stale; with --fix, regenerates it.
# `flycode hook install` wrote this file and replaces it. `flycode hook uninstall` removes it.
#
# Copies of this script outlive the release that wrote them. All that they ask of a later one is
# dist/hook.cjs, `flycode hook run`, and the lines of flycode/hook-paths in git's directory.

# `git --literal-pathspecs commit` and its like would change what the patterns below mean.
unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS
if git diff --cached --quiet --no-ext-diff --no-textconv --no-renames -- '*.swift' \
  .flycode.json '*/.flycode.json' '.flycode/generators/*.liquid' '*/.flycode/generators/*.liquid'; then
  exit 0
fi

refuse() {
  printf '%s\n' "flycode: the commit was blocked, because the hook cannot find $1." \
    "Install it, then run \`flycode hook install\` in a terminal in this repository, which records where it is." \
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
  try=$1
  set --
  # A pattern lists the oldest version first, and the newest is wanted.
  for place in "$HOME"/.nvm/versions/node/v[2-9][0-9].*/bin; do set -- "$place" "$@"; done
  for place in /opt/homebrew/bin /usr/local/bin /opt/local/bin /home/linuxbrew/.linuxbrew/bin \
    "$HOME/.volta/bin" "$HOME/.local/bin" "$HOME/bin" "$HOME/.npm-global/bin" \
    "$HOME/Library/pnpm" "$HOME/.local/share/pnpm" "$@" \
    "$HOME/Library/Application Support/fnm/aliases/default/bin" "$HOME/.local/share/fnm/aliases/default/bin" \
    "$HOME/.fnm/aliases/default/bin" "$HOME/.local/share/mise/shims" "$HOME/.asdf/shims" "$HOME/.nodenv/shims" \
    /opt/homebrew/opt/node@[2-9][0-9]/bin /usr/local/opt/node@[2-9][0-9]/bin; do
    "$try" "$place" && return
  done
  return 1
}

on_path() {
  found=$(command -v "$2") && "$1" "${found%/*}"
}

# Prints the path of the Node in a folder, if it can run flycode.
node_in() {
  [ -x "$1/node" ] && case $("$1/node" --version 2>/dev/null) in
    v20.19.* | v20.[2-9][0-9].* | v21.7.* | v2[2-9].* | v[3-9][0-9].* | v[1-9][0-9][0-9].*) printf %s "$1/node" ;;
    *) false ;;
  esac
}

# Node is looked for only when something needs it: the executable does not.
has_node() {
  [ -x "$node" ] || node=$(on_path node_in node || search node_in)
}

needs_node() {
  has_node || { missing='Node.js 20.19 or later' && false; }
}

package_at() {
  [ -f "$1/dist/hook.cjs" ] && needs_node && entry=$1/dist/hook.cjs
}

# The shell reads a line one byte at a time, and the executable's first line has thousands.
may_be_script() {
  start=$(head -c 2 <"$1" 2>/dev/null)
  [ "${start:-#!}" = '#!' ]
}

# The executable, npm's link to the package, or a shim that may hide either.
command_at() {
  [ -f "$1" ] && [ -x "$1" ] || return
  first_line=''
  may_be_script "$1" && IFS= read -r first_line <"$1"
  case $first_line in
    # npm's layout gives the hook's own entry, which starts faster than the command line.
    '#!'*node*) needs_node && { package_at "${1%/*}/../lib/node_modules/flycode" || program=$1; } ;;
    '#!'*) has_node; program=$1 ;;
    *) program=$1 ;;
  esac
}

flycode_in() {
  command_at "$1/flycode"
}

# The second place is that of a package.json that is not at the top, with husky's folder beside it.
in_repository() {
  package_at ./node_modules/flycode || package_at "${0%/*}/../node_modules/flycode" ||
    { [ -x ./node_modules/.bin/flycode ] && needs_node && flycode_in ./node_modules/.bin; }
}

recorded() {
  { [ -n "$package" ] && package_at "$package"; } || command_at "$command"
}

installed() {
  on_path flycode_in flycode || { has_node && flycode_in "${node%/*}"; } || search flycode_in
}

common=.git
[ -d .git ] || common=$(git rev-parse --git-common-dir)
node='' package='' command='' entry='' program='' missing=flycode
if [ -r "$common/flycode/hook-paths" ]; then
  { IFS= read -r node && IFS= read -r package && IFS= read -r command; } <"$common/flycode/hook-paths"
fi
# The executable records no package, and has not tried the Node that it names.
[ -n "$package" ] || node=''

# Node reads these certificates before it runs anything, and the hook makes no connection.
unset NODE_EXTRA_CA_CERTS
in_repository || recorded || installed || refuse "$missing"
if [ -n "$entry" ]; then exec "$node" "$entry" "$@"; fi
[ ! -x "$node" ] || PATH=${node%/*}:$PATH
exec "$program" hook run "$@"
