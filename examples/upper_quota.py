from pickseq.logic import Statement
from pickseq.model import adams, always, divisor_method, upper_quota

claim = Statement("adams_upper_quota", always(divisor_method(adams), upper_quota))
