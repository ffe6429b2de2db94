number: "8"
purpose: Lower the deposit.
issued: 2026-01-05
effective: 2026-02-04
events:
  - {date: 2026-01-05, event: filed, seal: "3b184162668cc93a6e21d32f22021dd11e56743e877f5245a6a8d0c103ed5df2"}
