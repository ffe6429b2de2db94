number: "8"
purpose: Raise the meter charge.
issued: 2026-01-05
effective: 2026-02-04
events:
  - {date: 2026-01-05, event: filed, seal: "ccf3e4ae7f005509ba702a5d1dedf9c400857e2168a95e8bb9acdeab19bb9902"}
