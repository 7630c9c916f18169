"""What a student wrote: the names of the answers, their values, equations, the blank sheet and the class list."""
