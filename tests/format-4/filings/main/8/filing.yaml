number: "8"
purpose: Lower the deposit.
issued: 2026-01-05
effective: 2026-02-04
settings: {order: "8001"}
events:
  - {date: 2026-01-05, event: filed, seal: "4e08eef2de9174c15753034275bdab251bebc2e8d9c351a4c211359acceb1d8a"}
