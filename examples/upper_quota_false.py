from pickseq.logic import Statement
from pickseq.model import always, divisor_method, upper_quota, webster

claim = Statement("webster_upper_quota", always(divisor_method(webster), upper_quota))
