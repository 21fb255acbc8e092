# Shared by the scripts that build on demand. They set $root to the checkout.

# Only modules count: a plugin project that a user keeps in the checkout must not cause a build.
is_stale() {
  [ ! -e "$root/$1/target/built" ] || [ -n "$(cd "$root" && find pom.xml core/src/vector cli/src/dist \
    $(sed -n 's|.*<module>\(.*\)</module>.*|\1/pom.xml \1/src/main|p' pom.xml) \
    -newer "$1/target/built" 2>/dev/null | head -n 1)" ]
}

# Builds a module and those that it needs, without tests or linters. One build runs at a time.
build_if_stale() {
  is_stale "$1" || return 0
  command -v mvn >/dev/null || { echo "robustls: Maven (mvn) and a JDK 17 or later are needed to build" >&2; exit 1; }
  lock=$root/.build-lock
  until ln -s $$ "$lock" 2>/dev/null; do
    [ -w "$root" ] || { echo "robustls: cannot build, because $root is not writable" >&2; exit 1; }
    kill -0 "$(readlink "$lock")" 2>/dev/null || rm -f "$lock"
    sleep 1
  done
  if is_stale "$1"; then
    echo "Building robustls ($1). The first build downloads its libraries and takes a few minutes." >&2
    mkdir -p "$root/$1/target"
    : >"$root/$1/target/building"
    if ! (cd "$root" && mvn -B -Dquick -DskipTests -Ddist.formats=dir -pl "$1" -am package) </dev/null >"$root/$1/target/build.log" 2>&1; then
      rm -f "$lock"
      grep -E '^\[ERROR\]' "$root/$1/target/build.log" | head -n 20 >&2
      echo "robustls: the build failed; see $1/target/build.log" >&2
      exit 1
    fi
    mv "$root/$1/target/building" "$root/$1/target/built"
  fi
  rm -f "$lock"
}
