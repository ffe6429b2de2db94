number: "12"
purpose: General rate case.
issued: 2025-03-03
effective: 2025-04-02
events:
  - {date: 2025-03-03, event: filed, seal: "8e6d99a66928552a3c2679834081ff95b71d2a98e02fb61e12363915d368efdf"}
  - {date: 2025-03-19, event: suspended, effective: 2026-01-01}
  - {date: 2025-10-27, event: approved, effective: 2025-11-01, sheets: ["2"]}
  - {date: 2025-10-27, event: substituted, reference: "16", sheets: ["1"]}
corrections:
  - {date: 2025-03-19, reason: The order says February., strikes: [2], instead: {date: 2025-03-19, event: suspended, effective: 2026-02-01}}
