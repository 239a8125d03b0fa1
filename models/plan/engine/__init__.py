"""The compiled daily loop, in its jobs: policy, spread, hospitals and output."""
