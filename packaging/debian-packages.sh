# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that the project needs, for the scripts that source this file.

build_packages=(g++ cmake ninja-build libabsl-dev libboost-dev libboost-program-options-dev
  libcadical-dev libfmt-dev nlohmann-json3-dev libutf8proc-dev libz3-dev libedit-dev)
test_packages=(doctest-dev librapidcheck-dev swi-prolog-core swi-prolog-core-packages python3 git
  dpkg-dev file graphviz xsltproc neovim)
sanitizer_packages=(clang libclang-rt-dev llvm)
lint_packages=(clang-format clang-tidy shellcheck mypy flake8)

# Installs those of the named packages that are missing, and says which they are.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This system has no Debian packages. Going on as if it had the equals of: $*"
    return
  fi
  local package installed missing=() as_root=()
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
  for package in "$@"; do
    grep -qFx "installed $package" <<<"$installed" || missing+=("$package")
  done
  if ((${#missing[@]} == 0)); then return; fi

  echo "Installing missing packages: ${missing[*]}"
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}"
      return 2
    fi
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  # One broken source of packages need not stop us.
  "${apt[@]}" update || true
  "${apt[@]}" install --no-install-recommends "${missing[@]}"
}
