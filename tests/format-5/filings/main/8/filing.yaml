number: "8"
purpose: Add a page.
issued: 2026-01-05
effective: 2026-02-15
events:
  - {date: 2026-01-05, event: filed, seal: "04ee67fda74e12a946bda18ab7fdc138bae95e924fcbbd709184b2894813477d"}
