# Sourced by the scripts that build crates outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The crates have a new path in each run, so what is built from them could only pile up.
export CARGO_TARGET_DIR=$scratch/target CARGO_INCREMENTAL=0

# new_crate NAME EDITION: makes the crate and enters it. Standard input ends its manifest.
new_crate() {
    mkdir -p "$scratch/$1/src"
    cd "$scratch/$1"
    printf '[package]\nname = "%s"\nedition = "%s"\n[workspace]\n' "$1" "$2" >Cargo.toml
    cat >>Cargo.toml
}

# crate_folder NAME@VERSION: fetches a published crate, and prints its folder.
crate_folder() {
    (cd "$scratch" && cargo info --quiet "$1" >/dev/null)
    echo "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"${1/@/-}"
}

# patch_logos MINOR: puts the stand-ins for that version into the crate here.
patch_logos() {
    local folder=$root/compat/logos-0.$1
    printf '\n[patch.crates-io]\nlogos = { path = "%s" }\nlogos-derive = { path = "%s" }\n' \
        "$folder" "$folder/derive" >>Cargo.toml
}
