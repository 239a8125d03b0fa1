"""How the models run: compiling, caching, threads and deadlines."""
