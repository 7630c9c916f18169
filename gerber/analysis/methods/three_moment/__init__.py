"""The three-moment method. Start reading at method.py."""
