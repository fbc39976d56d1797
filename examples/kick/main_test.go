package main

func Example() {
	main()
	// Output:
	// greedy: 2.8415553e+07
	// kicked: 2.3040077e+07
}
