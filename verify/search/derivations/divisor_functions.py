from verify.search.expressions.divisor_functions import study as study
