# shellcheck shell=bash
# Finds or installs the tools that the scripts use. Each need_* function does nothing if its tool is there.
# Source this from the project's root.

trunk_version=0.21.14
least_node=20
wasm_target=wasm32-unknown-unknown
# Outside the project, so that clones share the tools, and apart from ~/.cargo/bin, so that none of the user's is replaced.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/basel-workbench
# What for_wasm adds to the environment, and the part of PATH that comes before any compiler.
wasm_env=()
helpers=

say() { echo "==> $*" >&2; }

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

usage() {
  echo "usage: $*" >&2
  exit 2
}

has() { command -v "$1" >/dev/null; }

# at_least VERSION LEAST
at_least() { [[ $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$2" ]]; }

add_to_path() {
  helpers=$1:$helpers
  export PATH=$1:$PATH
}

# need_packages WHAT PACKAGE...
need_packages() {
  local what=$1 package missing=()
  shift
  has apt-get || fail "This needs $what. Install it, and run this script again."
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  # Without --no-remove, Debian's newer Rust would take the place of an older one that the user has.
  local install=(apt-get install -y --no-install-recommends --no-remove "${missing[@]}")
  ((EUID == 0)) || fail "This needs $what, and only root can install it. Run this, and then the script again:" \
    "  sudo apt-get update && sudo ${install[*]}"
  say "Installing $what: ${missing[*]}"
  apt-get update
  DEBIAN_FRONTEND=noninteractive "${install[@]}"
}

need_rust() {
  local least found
  has cc || need_packages "a C compiler" gcc libc6-dev
  has cargo || need_packages "Rust (see https://rustup.rs)" rustc-web cargo-web ca-certificates
  least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  found=$(rustc --version | cut -d ' ' -f 2)
  at_least "$found" "$least" || fail "This needs Rust $least or later, and found $found. Run: rustup update"
  # Trunk runs cargo offline.
  cargo fetch --locked
}

# need_component SUBCOMMAND COMPONENT PACKAGE
need_component() {
  cargo "$1" --version &>/dev/null && return
  if has rustup; then
    say "Installing $2"
    rustup component add "$2" || fail "This needs $2. Run: rustup component add $2"
  else
    need_packages "$2" "$3"
  fi
}

need_wasm_target() {
  case ${WASM_TOOLCHAIN:-} in
    debian) ;;
    "")
      [[ -d $(rustc --print target-libdir --target "$wasm_target") ]] && return
      if has rustup; then
        say "Installing Rust's WebAssembly target"
        rustup target add "$wasm_target" && return
      fi
      say "rustup cannot add $wasm_target here, so Debian's Rust builds that standard library from source."
      ;;
    *) fail "WASM_TOOLCHAIN must be \"debian\", or not set." ;;
  esac
  need_packages "Rust for WebAssembly (rustup's $wasm_target target, or Debian 12's packages)" \
    rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy lld-22
  # In one target folder, two compilers would rebuild each other's work.
  wasm_env=(RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort" "CARGO_TARGET_DIR=$PWD/target/debian")
  # The standard library has dependencies of its own.
  for_wasm cargo fetch --locked --target "$wasm_target"
}

# Runs a command with the compiler that need_wasm_target chose.
for_wasm() {
  if ((${#wasm_env[@]})); then
    env "PATH=$helpers/usr/bin:$PATH" "${wasm_env[@]}" "$@"
  else
    "$@"
  fi
}

# need_crate COMMAND CRATE VERSION CARGO_INSTALL_ARGUMENT...
need_crate() {
  local command=$1 crate=$2 version=$3 root=$tools/$2-$3
  shift 3
  add_to_path "$root/bin"
  [[ $("$command" --version 2>/dev/null) == "$command $version" ]] && return
  say "Installing $command $version into $root. It is compiled once, which takes some minutes."
  cargo install "$crate@$version" --bin "$command" --root "$root" --force "$@"
  hash -r
}

# The command must have the very version of the library.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' Cargo.lock)
  # Little optimisation: it compiles far sooner, and runs fast enough.
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    need_crate wasm-bindgen wasm-bindgen-cli "$version"
}

need_wasm_tools() {
  need_rust
  need_wasm_target
  need_wasm_bindgen
}

need_trunk() { need_crate trunk trunk "$trunk_version" --debug --locked; }

need_node() {
  local root=$tools/node
  { has node && has npm; } || need_packages "Node.js and npm" nodejs npm
  add_to_path "$root/node_modules/.bin"
  at_least "$(node --print process.versions.node)" "$least_node" && return
  # Debian 12's is too old for the test tools, but its npm can fetch a newer one.
  say "Installing Node.js $least_node into $root"
  npm install --no-audit --no-fund --prefix "$root" "node@$least_node"
  hash -r
}

# wasm-opt, eslint, tsc and Playwright.
need_node_packages() {
  need_node
  add_to_path "$PWD/node_modules/.bin"
  # shellcheck disable=SC2016 # The braces are JavaScript's.
  node --eval '
    for (const [path, { version, optional }] of Object.entries(require("./package-lock.json").packages)) {
      if (path && !optional && require(`./${path}/package.json`).version !== version) process.exit(1);
    }' --input-type=commonjs 2>/dev/null && return
  say "Installing the Node packages of package-lock.json, wasm-opt among them"
  npm ci --no-audit --no-fund
}

has_chromium() { [[ -n ${CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome; }

need_chromium() { has_chromium || need_packages "Chromium (or its path in CHROMIUM)" chromium; }

need_shellcheck() { has shellcheck || need_packages ShellCheck shellcheck; }

need_libreoffice() { has soffice || need_packages "LibreOffice Calc" libreoffice-calc-nogui; }
