"""One module for each public function, named after it."""

PRELOADED = f"{__name__}.preloaded"  # for `nursery.preload`
