number: "43"
purpose: Lower.
issued: 2026-03-02
effective: 2026-06-01
settings: {docket: 26-0002}
