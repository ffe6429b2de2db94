number: "13"
purpose: Monthly gas cost.
issued: 2025-04-28
effective: 2025-06-01
short_notice: {effective: 2025-05-15, cause: The pipeline's rate rises then.}
every: month
events:
  - {date: 2025-04-28, event: filed, seal: "c1f18f1ed9e42c0298076267ee0ad7eff8457e73756855f8a1981cbd78788d02"}
  - {date: 2025-04-28, event: filed, seal: "21065754dc51c91c63471c831e983ba3766ccecad278def79bbdf5d0c9932c2f"}
corrections:
  - {date: 2025-04-28, reason: It was not sent., strikes: [1]}
