# The release that users depend on. Checks that compare with it source this file, in the checkout.
# shellcheck shell=bash
release=29d9620086660aabf1ae706fc8d5a6621b684c30

git cat-file -e "$release^{commit}" 2>/dev/null || {
  echo "FAILED: this check needs release 1.0.0, commit $release, which is not here." >&2
  echo "In a shallow clone, run 'git fetch --unshallow'. Outside a clone, clone the repository." >&2
  exit 1
}
