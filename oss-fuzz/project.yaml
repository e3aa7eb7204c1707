# Before submitting, put in the address of the public repository, and a committer's e-mail.
homepage: https://example.org/awkward-fuzz
main_repo: https://example.org/awkward-fuzz.git
primary_contact: contact@example.org
language: rust
sanitizers:
  - address
fuzzing_engines:
  - libfuzzer
