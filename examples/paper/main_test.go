package main

func Example() {
	main()
	// Output:
	// 2.6   border {x^3*e2, x^2*y*e2, x^2*e1, x*y*e1, x*y*e2, y^2*e1, y*e2}
	//       second border {x^4*e2, x^3*y*e2, x^2*y^2*e2, x^3*e1, x^2*y*e1, x*y^2*e1, x*y^2*e2, y^3*e1, y^2*e2}
	// 2.11  index 2
	// 2.16  quotients [x 2 0 y 0 0 0] remainder -x*e2 + y*e1 + 2*e2
	// 4.10  X [[0 0 1 0 0 0] [1 0 0 0 0 0] [0 0 0 1 0 0] [0 0 0 0 1 0] [0 0 0 0 0 1] [-1 1 0 0 0 0]]
	// 4.10  Y [[0 0 0 0 0 1] [0 0 1 0 0 1] [0 0 0 1 -3 1] [0 0 0 0 0 0] [0 1 0 0 0 0] [1 0 0 1 0 1]]
	// 4.14  XY = YX: false
	// 4.17  b1 and b2, next door: false
	// 4.17  b2 and b3, next door: false
	// 4.17  b4 and b5, next door: false
	// 4.17  b6 and b5, next door: true
	// 4.17  b7 and b6, next door: true
	// 4.23  SV(G1, G2) leaves x*e1 + y*e1 + e1 + e2
	// 5.4   {e1, e2} [x*e1 + 4/3*e1 + 2/3*e2 x*e2 - 2/3*e1 - 1/3*e2 y*e1 - e1 y*e2 - e2]
	// 5.5   the first order ideal is {}
	// 6.2   5 classes, and 5 on the border
	// 6.8   G6 = x^2*e1 - x*e1 + e2
	// 6.11  a basis: true
	// 6.12  no characterizing order module: true
	// 6.15  [x*e1 + 4/3*e1 + 2/3*e2 x*e2 - 2/3*e1 - 1/3*e2 y*e1 - e1 y*e2 - e2]
	// 7.5   syzygy [x + y + 1 -x + y]
	//       x*e1 + 4/3*e1 + 2/3*e2 ↦ x^2 - x*y + 2*x - 2/3*y + 2/3
	//       x*e2 - 2/3*e1 - 1/3*e2 ↦ x^2 + x*y + 1/3*y - 1/3
	//       y*e1 - e1 ↦ x*y - y^2 - x + y
	//       y*e2 - e2 ↦ x*y + y^2 - x - 1
}
