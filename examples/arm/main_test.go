package main

func Example() {
	main()
	// Output:
	// target [3 4 2]
	//   base -126.87°  shoulder -168.48°  elbow  -80.41°  multiplicity 1
	//   base -126.87°  shoulder  124.88°  elbow   80.41°  multiplicity 1
	//   base   53.13°  shoulder   55.12°  elbow  -80.41°  multiplicity 1
	//   base   53.13°  shoulder  -11.52°  elbow   80.41°  multiplicity 1
	// target [2 3 6]
	//   base -123.69°  shoulder  121.00°  elbow    0.00°  multiplicity 2
	//   base   56.31°  shoulder   59.00°  elbow    0.00°  multiplicity 2
	// target [6 6 1]
	//   out of reach: all 4 solutions are complex
	// target [0 0 5]
	//   a family of poses, of dimension 1
}
