"""Questions about a beam that take more than one solution to answer."""
