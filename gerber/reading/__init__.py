"""Files, typed expressions and units in; a Structure or a located error out."""
