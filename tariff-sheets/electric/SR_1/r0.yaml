sheet: "SR_1"
revision: 0
filing: "1"
body: |
  ## Schedule SR - Storm Recovery Rider

  This rider recovers the cost of repairing the Company's lines after major storms.

  The storm surcharge adds 2.40% to the charges under Schedules R and SG.
