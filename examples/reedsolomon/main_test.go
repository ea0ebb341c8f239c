package main

func Example() {
	main()
	// Output:
	// errors at [1 5 6 13 20 23]
	// message "border bases"
}
