from verify.search.special import Outcome as Outcome
