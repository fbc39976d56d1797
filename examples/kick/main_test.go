package main

func Example() {
	main()
	// Output:
	// greedy: 2.8415553e+07
	// kicked: 2.3068264e+07
}
