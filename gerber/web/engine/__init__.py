"""The page's requests and their replies, as JSON."""
