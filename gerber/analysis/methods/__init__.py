"""The methods for what statics cannot solve, a folder for each."""
