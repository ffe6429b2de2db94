number: "9"
purpose: Lower the meter charge.
issued: 2026-03-02
effective: 2026-04-01
settings: {order: "8102"}
