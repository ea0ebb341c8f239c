x^2 + y^2 = r^2, y = m*x + c
parameters: r, m, c
