"""The classes and functions that users hold. They are thin: the work is done in the packages below."""
