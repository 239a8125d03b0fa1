"""What every model is made of: settings, units, results and published figures."""
