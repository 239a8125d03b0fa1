"""How each kind of setting is worded, typed and controlled. `values.py` pairs them."""
