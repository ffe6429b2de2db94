number: "42"
purpose: Raise.
issued: 2026-03-02
effective: 2026-05-01
settings: {docket: 26-0001}
events:
  - {date: 2026-03-02, event: filed, seal: "62798a7b434d5354d600064ebaee55775026b2d202e16634788886b661e7e521"}
