#!/usr/bin/env bash
# Builds every target into $OUT, for OSS-Fuzz and for ClusterFuzzLite. See docs/continuous.md.
set -euo pipefail
: "${SRC:?set it to the folder that holds awkward-fuzz/}" "${OUT:?set it to the folder for the targets}"
: "${WORK:?set it to a folder for intermediate files}"
mkdir -p "$OUT" "$WORK"
OUT=$(realpath "$OUT") WORK=$(realpath "$WORK")
# Both services run a copy of this file from $SRC. By hand, it is run where it lies.
root=$(dirname "$(realpath "${BASH_SOURCE[0]}")")/..
[[ -f $root/fuzz/Cargo.toml ]] || root=$SRC/awkward-fuzz
cd "$root"

# For a coverage build, the image wraps cargo and looks for `fuzz build` as its first two arguments.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$WORK/target}
sanitizer=address
[[ ${SANITIZER:-} != none ]] || sanitizer=none
# The libraries are compiled once, and not again for each target. See .cargo/rustc-wrapper.
AWKWARD_FUZZ_BUILD_ALL=1 cargo fuzz build --release --debug-assertions --features arrow-extra --sanitizer "$sanitizer"
built=$CARGO_TARGET_DIR/$(rustc -vV | sed -n 's/^host: //p')/release

scripts/setup --venv "$WORK/venv" requirements/subject.txt
rm -rf "$OUT/python" "$OUT/findings"
"$WORK/venv/bin/python" scripts/bundle-python "$OUT/python"
cp --parents findings/*/{finding.json,*.txt} "$OUT"

for options in fuzz/options/*.options; do
    target=$(basename "$options" .options)
    # The engines come compiled, so they give a fuzzer no coverage, and they would add 400 MB.
    case $target in pyarrow_* | duckdb_* | datafusion_* | polars_*) continue ;; esac
    if [[ $target == awkward_* && $target != awkward_interop ]]; then
        # Their subject is in another process, so line tables would only add 100 MB to each.
        strip --strip-debug -o "$OUT/$target" "$built/$target"
    else
        cp "$built/$target" "$OUT"
    fi
    cp "$options" "$OUT"
    dictionary=dictionaries/$target.dict
    [[ -f $dictionary ]] || dictionary=dictionaries/layout.dict
    cp "$dictionary" "$OUT/$target.dict"
    "$WORK/venv/bin/python" -m zipfile --create "$OUT/${target}_seed_corpus.zip" "corpus/$target"/*.seed
done
