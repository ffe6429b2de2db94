sheet: "SG_1"
revision: 0
filing: "1"
body: |
  ## Schedule SG - Small General Service

  ### Availability

  This schedule is for a business whose demand stays below 50 kW.

  ### Monthly Rate

  | Charge | Rate |
  |:--|--:|
  | Customer charge, per month | $21.00 |
  | Demand charge, per kW | $6.25 |
  | Energy, first 2,000 kWh, per kWh | $0.07300 |
  | Energy, all over 2,000 kWh, per kWh | $0.06100 |

  ### Adjustments

  The Storm Recovery Rider applies to every bill under this schedule.
offerings:
  - id: small-general-service
    name: Small General Service
    prices:
      - {at: Schedule SG - Small General Service}
    bill:
      - "[Customer charge]"
      - "[Demand charge] x kw"
      - "[Energy, first] x kwh, in block"
      - "[Energy, all over] x kwh, in block"
      - "[storm surcharge on sheet SR_1] x base, called Storm Recovery Rider"
