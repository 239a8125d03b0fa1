"""Countries and their people: names, ages, contacts and what was recorded."""
