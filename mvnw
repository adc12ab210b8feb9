#!/bin/sh
# Runs one fixed version of Maven, which it downloads on first use. MVNW_REPOURL names a mirror of Maven Central.
set -eu

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6

url=${MVNW_REPOURL:-https://repo.maven.apache.org/maven2}
url=${url%/}/org/apache/maven/apache-maven/$version/apache-maven-$version-bin.tar.gz
cache=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/belfry
home=$cache/apache-maven-$version

fail() {
    echo "mvnw: $1" >&2
    exit 1
}

download() {
    if command -v curl >/dev/null; then
        curl --fail --silent --show-error --location --retry 3 --output "$1" "$url"
    elif command -v wget >/dev/null; then
        wget --quiet --output-document "$1" "$url"
    else
        fail "downloading Maven needs curl or wget. Install one of them, or Maven 3.8 or later."
    fi
}

checksum() {
    if command -v sha512sum >/dev/null; then sha512sum; else shasum -a 512; fi | cut -d ' ' -f 1
}

# Maven gets its final name only when it is checked and whole, so an interrupted download is never used.
install() (
    mkdir -p "$cache"
    work=$(mktemp -d "$cache/download.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    trap 'exit 1' INT TERM
    echo "Downloading Maven $version..." >&2
    download "$work/maven.tar.gz" || fail "could not download $url"
    [ "$(checksum <"$work/maven.tar.gz")" = "$sha512" ] || fail "$url does not have the SHA-512 checksum that $0 expects."
    tar -xzf "$work/maven.tar.gz" -C "$work"
    mv "$work/apache-maven-$version" "$cache/" 2>/dev/null || [ -d "$home" ] || fail "could not write $home"
)

if [ ! -d "$home" ]; then
    install
fi
exec "$home/bin/mvn" "$@"
