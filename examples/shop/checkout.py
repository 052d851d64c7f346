from cart import Cart


def buy(item):
    Cart().add(item)
