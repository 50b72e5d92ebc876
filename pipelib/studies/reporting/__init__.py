"""What the reports of the five studies share."""
