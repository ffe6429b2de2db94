format: 6
title: Water Tariff
# The tariff's designation, as in R.C.A. 4100
number: P.S.C. No. 4
company: Sample Water Company
profile: general

# Where and when the public may read the tariff, and whom the commission should ask.
address: ""
hours: ""
website: ""
contact:
  name: ""
  title: ""
  phone: ""
  email: ""

# Your commission's notice period. Until it is given, effective dates are not checked.
# notice: {days: 30, citation: The statute or rule}

# A filing may give its own value for any of these.
settings:
  # The commission's name, for the letter and notices.
  commission: Sample Commission
guessed: {company: Sample Water Company, title: Water Tariff, number: P.S.C. No. 4}
notice: {days: 30, citation: Sample Rule 1}
