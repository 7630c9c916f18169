"""The force method. Start reading at method.py."""
