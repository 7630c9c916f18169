"""The telling of each method for what statics cannot solve."""
