# Two inverses in the field of AES
x, y
GF(2^8, t^8 + t^4 + t^3 + t + 1)
(x + t)(x + t + 1) = 0
x*y = 1
