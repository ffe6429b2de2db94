sheet: "R_1"
revision: 0
filing: "1"
body: |
  ## Schedule R - Residential Service

  ### Availability

  This schedule is for a house or an apartment that has its own meter.

  ### Monthly Rate

  | Charge | Rate |
  |:--|--:|
  | Customer charge, per month | $9.00 |
  | Summer energy, first 500 kWh, per kWh | $0.08400 |
  | Summer energy, all over 500 kWh, per kWh | $0.11900 |
  | Winter energy, per kWh | $0.08100 |

  The Summer season is June 1 through September 30. The Winter season is October 1 through May 31.

  ### Adjustments

  The Storm Recovery Rider applies to every bill under this schedule.
offerings:
  - id: residential-service
    name: Residential Service
    prices:
      - {at: Schedule R - Residential Service}
    bill:
      - "[Customer charge]"
      - "[Summer energy, first] x kwh, in block, in season Summer"
      - "[Summer energy, all over] x kwh, in block, in season Summer"
      - "[Winter energy] x kwh, in season Winter"
      - "[storm surcharge on sheet SR_1] x base, called Storm Recovery Rider"
    typical: {kwh: "700"}
