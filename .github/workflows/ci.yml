name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    # .ci/run installs Debian's Chromium; Ubuntu has it only as a snap.
    container:
      image: debian:bookworm
      options: --init --shm-size=1g
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update -qq && apt-get install -qq --no-install-recommends ca-certificates curl git unzip
      - uses: actions/checkout@v5
      # The last version is the default. Java 25 runs Neo4j 2026.
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: |
            25
            17
      - run: JAVA_25_HOME="$JAVA_HOME_25_X64" .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: jar
          path: target/neo4j-item-*.jar
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: jar
      - name: Attach the jars to the tag's release
        run: |
          jar="neo4j-item-${TAG#v}.jar"
          if [ ! -f "$jar" ]; then
            echo "::error::The tag $TAG is not the version in pom.xml, which built $(ls)."
            exit 1
          fi
          gh release view "$TAG" >/dev/null 2>&1 || gh release create "$TAG" --verify-tag --notes 'See CHANGELOG.md.'
          gh release upload "$TAG" "$jar" "${jar%.jar}-cli.jar" --clobber
