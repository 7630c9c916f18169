"""Results told as documents, and one writer for each format."""
