"""The two ways to serve the page: a local server, and a static site."""
