sheet: "WH_1"
revision: 0
filing: "1"
body: |
  ## Schedule WH - Water Heating Service

  ### Availability

  This schedule is for a water heater on a meter of its own, which the Company may switch off at times of peak demand.

  ### Monthly Rate

  | Charge | Rate |
  |:--|--:|
  | Meter charge, per month | $3.50 |
  | Energy, per kWh | $0.05200 |
offerings:
  - id: water-heating-service
    name: Water Heating Service
    prices:
      - {at: Schedule WH - Water Heating Service}
    bill:
      - "[Meter charge]"
      - "[Energy] x kwh"
