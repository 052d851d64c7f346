class Cart:
    """What a customer is about to buy."""

    def add(self, item):
        pass
