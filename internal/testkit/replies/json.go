package replies

// These types are the parts of VROOM's request and reply that the checker reads.
type (
	request struct {
		Jobs      []task
		Shipments []struct {
			Pickup, Delivery task
			Amount           []int64
			Skills           []uint64
			Priority         int64
		}
		Vehicles []vehicle
		Matrices map[string]matrices
		Matrix   [][]int64
	}

	matrices struct{ Durations, Distances, Costs [][]int64 }

	window = [2]int64

	task struct {
		ID                       uint64
		LocationIndex            int `json:"location_index"`
		Setup, Service           int64
		SetupPerType             map[string]int64 `json:"setup_per_type"`
		ServicePerType           map[string]int64 `json:"service_per_type"`
		TimeWindows              []window         `json:"time_windows"`
		Amount, Delivery, Pickup []int64
		Skills                   []uint64
		Priority                 int64

		partner *key // a shipment's other task
	}

	vehicle struct {
		ID            uint64
		Profile, Type string
		StartIndex    *int `json:"start_index"`
		EndIndex      *int `json:"end_index"`
		Capacity      []int64
		Skills        []uint64
		TimeWindow    *window `json:"time_window"`
		Breaks        []rest
		SpeedFactor   float64 `json:"speed_factor"`
		MaxTasks      *int64  `json:"max_tasks"`
		MaxTravelTime *int64  `json:"max_travel_time"`
		MaxDistance   *int64  `json:"max_distance"`
		Costs         struct {
			Fixed       float64
			PerHour     *float64 `json:"per_hour"`
			PerTaskHour float64  `json:"per_task_hour"`
			PerKm       float64  `json:"per_km"`
		}
	}

	rest struct {
		ID          uint64
		Service     int64
		TimeWindows []window `json:"time_windows"`
		MaxLoad     []int64  `json:"max_load"`
	}

	reply struct {
		Code    int
		Error   string
		Summary struct {
			totals
			Routes, Unassigned int
		}
		Unassigned []key
		Routes     []route
	}

	// A key tells a task from all others.
	key struct {
		Type string
		ID   uint64
	}

	totals struct {
		Cost, Setup, Service, Duration, Priority, Distance int64
		WaitingTime                                        int64 `json:"waiting_time"`
		Delivery, Pickup                                   []int64
		Violations                                         []struct{ Cause string }
	}

	route struct {
		totals
		Vehicle uint64
		Steps   []step
	}

	step struct {
		key
		LocationIndex                     int `json:"location_index"`
		Arrival, Duration, Setup, Service int64
		WaitingTime                       int64 `json:"waiting_time"`
		Distance                          *int64
		Load                              []int64
	}
)
