package main

func Example() {
	main()
	// Output:
	// 2-opt: 1.7399541e+07
	// guided: 1.6361705e+07
}
