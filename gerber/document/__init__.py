"""The blocks that a document is made of, and a writer for each format."""
