"""Templates, numbers, languages and errors: all that turns a value into words, or back."""
