from scripts.size import code_lines

SOURCE = '''"""A module.

Its docstring goes on.
"""

# A comment.
TEXT = """one
# two"""


def double(x):
    """Return twice as much."""
    return (
        # Another comment.
        2 * x  # and a third
    )
'''


def test_only_lines_of_code_are_counted():
    assert code_lines(SOURCE) == 6
