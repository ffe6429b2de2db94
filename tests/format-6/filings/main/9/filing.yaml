number: "9"
purpose: Raise the returned check charge.
issued: 2026-03-02
effective: 2026-04-01
