number: "16"
purpose: Carry out the order.
issued: 2025-10-27
effective: 2025-11-01
complies: "12"
order: {name: Order No. 25-410, docket: UG 520, date: 2025-10-24, effective: 2025-11-01}
events:
  - {date: 2025-10-27, event: filed, seal: "ffe7c125fd06c4e874d5d3889688c883af34842592f779326dd6c9ca635f630a"}
