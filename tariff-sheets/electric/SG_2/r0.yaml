sheet: "SG_2"
revision: 0
filing: "1"
body: |
  ## Schedule SG - Small General Service (continued)

  A. Demand is the highest average use in any 15 minutes of the month.

  B. A customer whose demand passes the limit in three months of a year must take service under a contract.
offerings:
  - {id: small-general-service}
