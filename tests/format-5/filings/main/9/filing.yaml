number: "9"
purpose: Raise the charge for mains.
issued: 2026-03-02
effective: 2026-05-01
