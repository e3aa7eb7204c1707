FROM gcr.io/oss-fuzz-base/base-builder-rust

# The image's own toolchain may be too old for arrow, and its setting overrides rust-toolchain.toml.
ENV RUSTUP_TOOLCHAIN=nightly-2026-05-20
RUN rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component rust-src

# Before submitting, put in the address of the public repository.
RUN git clone --depth 1 https://example.org/awkward-fuzz.git $SRC/awkward-fuzz
WORKDIR $SRC/awkward-fuzz
RUN cp .clusterfuzzlite/build.sh $SRC/
