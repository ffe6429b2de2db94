sheet: "3"
revision: 0
filing: "1"
body: |
  ## General Rules

  1. The Company reads each meter about once a month, and a bill is due 20 days after its date.

  2. These charges apply under every schedule.

  | Service | Charge |
  |:--|--:|
  | Starting service at a new address | $12.00 |
  | Reconnecting service in business hours | $25.00 |
  | A payment that the bank returns | $15.00 |
