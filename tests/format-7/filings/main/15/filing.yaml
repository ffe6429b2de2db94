number: "15"
purpose: Interim rates.
issued: 2025-07-21
effective: 2025-08-01
interim_in: "12"
order: {name: Order No. 25-300, effective: 2025-08-01}
events:
  - {date: 2025-07-21, event: filed, seal: "aaad56c535867345e51a3bc539bd6b49a10f7bba53f038519a4fd6601738570f"}
