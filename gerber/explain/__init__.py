"""Steps told as blocks. These modules choose words and layout, and do no mechanics."""
