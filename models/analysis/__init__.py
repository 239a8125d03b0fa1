"""Ways of weighing any model's results: contrasts, sensitivity, break-evens and economics."""
