from .report import Claim as Claim
from .report import FailureRate as FailureRate
from .report import HypothesisError as HypothesisError
from .report import Report as Report
