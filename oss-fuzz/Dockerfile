# Copyright 2026 The awkward-fuzz authors
#
# Licensed under the Apache License, Version 2.0 (the "License");
# you may not use this file except in compliance with the License.
# You may obtain a copy of the License at
#
#     http://www.apache.org/licenses/LICENSE-2.0
#
# Unless required by applicable law or agreed to in writing, software
# distributed under the License is distributed on an "AS IS" BASIS,
# WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
# See the License for the specific language governing permissions and
# limitations under the License.

FROM gcr.io/oss-fuzz-base/base-builder-rust

# The image's own toolchain may be too old for arrow, and its setting overrides rust-toolchain.toml.
ENV RUSTUP_TOOLCHAIN=nightly-2026-05-20
RUN rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component rust-src

# Before submitting, put in the address of the public repository.
RUN git clone --depth 1 https://example.org/awkward-fuzz.git $SRC/awkward-fuzz
WORKDIR $SRC/awkward-fuzz
RUN cp .clusterfuzzlite/build.sh $SRC/
