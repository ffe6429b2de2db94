number: "1"
purpose: Introduce the tariff.
issued: 2025-01-02
effective: 2025-03-01
events:
  - {date: 2025-01-02, event: filed, seal: "614ec54764c4c157ea7d035ff47e1f4d74d18581ce5c3faaf992ef5f99b25133"}
