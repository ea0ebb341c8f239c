package main

func Example() {
	main()
	// Output:
	// DegRevLex picks the model {B*E, D*E, A, B, C, D, E, 1}
	// {1, A, B, C, D, E, B*C, B*E} can be estimated, with the aliases
	//   A*B = D
	//   A*C = E
	//   A*D = B
	//   A*E = C
	//   B*D = A
	//   C*D = B*E
	//   C*E = A
	//   D*E = B*C
	// {1, A, B, C, D, E, A*B, B*C} cannot be estimated: A*B - D vanishes on the design
}
