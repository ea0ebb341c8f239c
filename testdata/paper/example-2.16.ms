# The prebasis of Example 2.16, which is no basis (Examples 4.14 and 4.23)
x, y
0
x^2*e1 - y*e1 + e2,
x*y*e1 - e2,
y^2*e1 - x*e2,
x^3*e2 - e1,
x^2*y*e2 - e1 - e2,
x*y*e2 + 3*e1,
y*e2 - x*e1 - y*e1 - e1 - e2
terms:
x*e1, y*e1, e1, x^2*e2, x*e2, e2
