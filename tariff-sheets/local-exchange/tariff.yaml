# A sample. The carrier, its addresses and its rates are invented.
format: 1
title: Local Exchange Tariff
number: WN U-1
company: Example Telephone Company
profile: washington
settings:
  industry: telecommunications

address: 200 Example Avenue, Olympia, Washington 98501
contact:
  title: Director, Regulatory Affairs
  phone: (360) 555-0100
