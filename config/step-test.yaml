# yaml-language-server: $schema=adrcplc.schema.json
# One step of the DC link's current, in manual: a recording to try 'adrcplc tune' on.
include: dc-link.yaml
name: Step test

inputs:
  auto: { value: false }

scenario:
  events:
    - { at: 1s, set: { station.manual: 2.5 } }
  expect:
    - that: ipeak = 2.5
      from: 2s
