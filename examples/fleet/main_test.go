package main

func Example() {
	main()
	// Output:
	// cold van
	//   08:00 08:00  220 kg  depot
	//   08:12 08:22  100 kg  bakery
	//   08:31 08:46   20 kg  school
	//   08:57 09:07    0 kg  clinic
	//   09:31 09:31    0 kg  depot
	// big van
	//   08:00 08:00    0 kg  depot
	//   08:14 08:34  400 kg  flour from the mill
	//   08:53 09:13    0 kg  flour to the quay
	//   09:30 09:45    0 kg  coffee
	//   09:58 09:58    0 kg  depot
	// farm is left out: it cannot be reached before 08:30, when it closes
	//
	// After a new order:
	// cold van
	//   08:00 08:00  220 kg  depot
	//   08:12 08:22  100 kg  bakery
	//   08:31 08:46   20 kg  school
	//   08:46 10:05   50 kg  crates from the school
	//   10:16 10:26   30 kg  clinic
	//   10:50 10:50   30 kg  depot
	// big van
	//   08:00 08:00    0 kg  depot
	//   08:14 08:34  400 kg  flour from the mill
	//   08:53 09:13    0 kg  flour to the quay
	//   09:30 09:45    0 kg  coffee
	//   09:58 09:58    0 kg  depot
	// farm is left out: it cannot be reached before 08:30, when it closes
}
