# A sample. The utility, its address and its rates are invented.
format: 2
title: Electric Tariff
number: Colo. PUC No. 1
company: Example Power Company
profile: colorado

address: 300 Example Boulevard, Example City, Colorado 80000
hours: 8 a.m. to 5 p.m. on business days
website: https://power.example.com
contact:
  title: Director, Rates and Regulation
  phone: (303) 555-0100
  email: rates@example.com
