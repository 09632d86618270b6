%YAML 1.2
%TAG !shop! tag:shop.example,2024:
---
# How the shop is built, tested and put online.
name: Build and deploy
version: 3
ratio: 0.75
home: https://shop.example/#top
enabled: true
owner: ~

defaults: &defaults
  timeout: 0x1E
  retries: 3 # then give up
  regions: [north, south, "far east"]
  limits: {cpu: 500m, memory: 2Gi}

on:
  push:
    branches:
      - main
      - 'release/**'
    paths-ignore: ["docs/**", '*.md']
  schedule:
    - cron: '0 4 * * 1'

jobs:
  test:
    <<: *defaults
    runs-on: ${{ matrix.system }}
    strategy:
      matrix:
        system: [
          linux,
          windows,
        ]
        include:
          - {system: linux, race: true}
          - system: windows
            race: false
    steps:
    - name: Check out
      uses: tools/checkout@v4
    - name: Test
      run: |
        if [ -f Makefile ]; then
          make test # not a comment of YAML

        fi
      env:
        GREETING: "Hello,\tworld \u263A"
        QUOTE: 'it''s fine'
    - name: Report
      if: failure()
      description: >-
        A long sentence that is folded
        over two lines.

          This line keeps its indentation.
      note: A plain scalar may go on
        over a deeper line, and hold a#mark or a:colon.
      message: "So may a quoted one, \
        with or without
        its line break."

  deploy:
    needs: test
    image: !shop!image
      name: registry.example/shop:1.4
      pull: !!str always
    banner: |2+
        The first line is deeper
      than the second.

    grid:
      - - 1
        - 2.5e3
      - - .inf
        - null
      -
        - empty:
        - &last last
    ? [a, complex, key]
    : - with
      - a compact value
    ? alone
    "quoted key": *last
...
---
- apiVersion: v1
  kind: Service
  metadata: {name: shop, labels: {tier: front, "spaced key": yes}}
  spec:
    ports:
      - port: 80
        targetPort: 8080
      - [name: metrics, 9090]
--- >
  A document that is
  one scalar.
--- {"json": [1, 2, {"too":true}]}
