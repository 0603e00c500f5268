from verify.search.expressions.conditions import compare as compare
