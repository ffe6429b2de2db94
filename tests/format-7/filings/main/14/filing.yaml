number: "14"
purpose: Monthly gas cost.
issued: 2025-05-27
effective: 2025-06-26
follows: "13"
every: never
events:
  - {date: 2025-05-27, event: filed, seal: "1e8de6bc0481dc9d5dd8cb53c61bbf98e47866c713a52eb7f60906ae21426091"}
