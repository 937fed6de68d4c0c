def area(shape):  # in square metres
    if shape.kind == "circle":
        return 3.14 * (shape.radius
                       ** 2)
    return 0
