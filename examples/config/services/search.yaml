# Search, in staging and in production.

name: search-staging
configVersion: 1
logLevel: "verbose" # until the ranking is tuned

# Seconds, for the slowest shard
timeout: 2.50

http:
  port: 8080
  banner: |
    Staging.
    Data is wiped every night.

upstreams:
  - host: index-a.internal
    zones: [no, se]
  # - host: index-b.internal
---
name: search
configVersion: 2
logLevel: info
http: { port: 80, timeout: 1.0 }
