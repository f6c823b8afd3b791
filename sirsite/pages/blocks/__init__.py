"""A page's scenario blocks: what they may read, and the figures and quoted values that they give."""
