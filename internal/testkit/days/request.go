package days

// These types are the part of VROOM's request that the generators fill.
type (
	request struct {
		Vehicles  []vehicle           `json:"vehicles"`
		Jobs      []job               `json:"jobs"`
		Shipments []shipment          `json:"shipments,omitempty"`
		Matrices  map[string]matrices `json:"matrices"`
	}

	matrices struct {
		Durations [][]int `json:"durations"`
		Distances [][]int `json:"distances"`
	}

	window = [2]int

	task struct {
		ID             int            `json:"id"`
		LocationIndex  int            `json:"location_index"`
		Setup          int            `json:"setup,omitempty"`
		Service        int            `json:"service,omitempty"`
		SetupPerType   map[string]int `json:"setup_per_type,omitempty"`
		ServicePerType map[string]int `json:"service_per_type,omitempty"`
		TimeWindows    []window       `json:"time_windows,omitempty"`
	}

	needs struct {
		Skills   []int `json:"skills,omitempty"`
		Priority int   `json:"priority,omitempty"`
	}

	job struct {
		task
		needs
		Delivery []int `json:"delivery,omitempty"`
		Pickup   []int `json:"pickup,omitempty"`
	}

	shipment struct {
		needs
		Pickup   task  `json:"pickup"`
		Delivery task  `json:"delivery"`
		Amount   []int `json:"amount"`
	}

	vehicle struct {
		ID            int     `json:"id"`
		Profile       string  `json:"profile,omitempty"`
		Type          string  `json:"type,omitempty"`
		StartIndex    *int    `json:"start_index,omitempty"`
		EndIndex      *int    `json:"end_index,omitempty"`
		Capacity      []int   `json:"capacity"`
		Skills        []int   `json:"skills,omitempty"`
		TimeWindow    window  `json:"time_window"`
		Breaks        []rest  `json:"breaks,omitempty"`
		SpeedFactor   float64 `json:"speed_factor,omitempty"`
		MaxTasks      int     `json:"max_tasks,omitempty"`
		MaxTravelTime int     `json:"max_travel_time,omitempty"`
		MaxDistance   int     `json:"max_distance,omitempty"`
		Costs         *costs  `json:"costs,omitempty"`
	}

	rest struct {
		ID          int      `json:"id"`
		Service     int      `json:"service"`
		TimeWindows []window `json:"time_windows"`
		MaxLoad     []int    `json:"max_load,omitempty"`
	}

	costs struct {
		Fixed       int `json:"fixed"`
		PerHour     int `json:"per_hour"`
		PerTaskHour int `json:"per_task_hour"`
		PerKm       int `json:"per_km"`
	}
)
