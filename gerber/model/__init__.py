"""What a beam is made of."""
