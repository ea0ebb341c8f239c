# The picture in the README
x, y
0
[x^3 - y, x],
[x*y - 1, y^2],
[y^2, x^2 - 2]
