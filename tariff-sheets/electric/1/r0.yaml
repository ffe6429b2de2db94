sheet: "1"
revision: 0
filing: "1"
body: |
  # Electric Tariff

  This tariff gives the rules and rates for electric service from Example Power Company.

  This is a sample. The utility and its rates are invented.
