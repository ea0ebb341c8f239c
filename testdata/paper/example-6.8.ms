# The quotient module border prebasis of Example 6.8
x, y
0
x*y*e1 - y*e1,
y^2*e1 - e1 - e2,
x^2*e2 + e1,
x*y*e2 - x*e1 + e2,
y*e2 - e2
modulo:
x*e1 - y*e2
terms:
x*e1, y*e1, e1, x*e2, e2
