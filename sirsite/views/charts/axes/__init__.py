"""A chart's axes: their options, ranges and ticks, and the frame that they make."""
