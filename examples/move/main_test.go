package main

func Example() {
	main()
	// Output:
	// random: 5.19514888e+08
	// exchanged: 1.00676054e+08
}
