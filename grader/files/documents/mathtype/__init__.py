"""The equations of MathType and of Microsoft Equation 3, which share the format MTEF."""

from grader.files.documents.mathtype.objects import equation_in

__all__ = ["equation_in"]
